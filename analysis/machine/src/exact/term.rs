//! The language of paper I: lambdas take one argument, arguments are variables, and every frame
//! and binding has a weight. The gadgets are defined in it as the paper defines them.

use thunkwise_core::Primitive;

use crate::primitives::Scalar;

pub(super) type Weight = u64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) struct Variable(u32);

#[derive(Clone, Copy, Debug)]
pub(super) struct TermId(u32);

/// What a binding weighs in the heap, and what its update marker weighs on the stack.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    pub(super) heap: Weight,
    pub(super) stack: Weight,
}

impl Weights {
    pub(super) const ONE: Weights = Weights { heap: 1, stack: 1 };
}

pub(super) type Bindings = Vec<(Variable, Weights, TermId)>;

pub(super) enum Form {
    Variable(Variable),
    /// A constructor without fields is the literal of its number.
    Literal(Scalar),
    Lambda(Variable, TermId),
    Construct(u32, Vec<Variable>),
    /// The bindings may mention each other.
    Let(Bindings, TermId),
    Apply(Weight, TermId, Variable),
    /// A scrutinee, and a [`Form::Alternatives`].
    Case(Weight, TermId, TermId),
    /// What a case leaves on the stack: its binder and its branches.
    Alternatives(Variable, Vec<(Pattern, TermId)>),
    Primitive {
        primitive: Primitive,
        strict: Vec<(Weight, TermId)>,
        lazy: Vec<Variable>,
    },
    Tick(u64, TermId),
    Opaque,
}

#[derive(Clone)]
pub(super) enum Pattern {
    Constructor(u32, Vec<Variable>),
    Scalar(Scalar),
    Default,
}

impl Pattern {
    pub(super) fn fields(&self) -> &[Variable] {
        match self {
            Pattern::Constructor(_, fields) => fields,
            _ => &[],
        }
    }
}

/// Terms, each with its free variables.
#[derive(Default)]
pub(super) struct Terms {
    terms: Vec<(Form, Vec<Variable>)>,
    variables: u32,
}

impl Terms {
    pub(super) fn form(&self, term: TermId) -> &Form {
        &self.terms[term.0 as usize].0
    }

    pub(super) fn free(&self, term: TermId) -> &[Variable] {
        &self.terms[term.0 as usize].1
    }

    pub(super) fn fresh(&mut self) -> Variable {
        self.variables += 1;
        Variable(self.variables)
    }

    /// No variable may be free in one part of `form` and bound around another.
    pub(super) fn add(&mut self, form: Form) -> TermId {
        let (mut free, mut bound, parts) = match &form {
            Form::Literal(_) | Form::Opaque => (vec![], vec![], vec![]),
            Form::Variable(variable) => (vec![*variable], vec![], vec![]),
            Form::Lambda(parameter, body) => (vec![], vec![*parameter], vec![*body]),
            Form::Construct(_, fields) => (fields.clone(), vec![], vec![]),
            Form::Let(bindings, body) => {
                let parts = bindings.iter().map(|it| it.2).chain([*body]);
                (vec![], bindings.iter().map(|it| it.0).collect(), parts.collect())
            }
            Form::Apply(_, function, argument) => (vec![*argument], vec![], vec![*function]),
            Form::Case(_, scrutinee, rest) => (vec![], vec![], vec![*scrutinee, *rest]),
            Form::Alternatives(binder, all) => {
                let bound = all.iter().flat_map(|it| it.0.fields()).chain([binder]).copied();
                (vec![], bound.collect(), all.iter().map(|it| it.1).collect())
            }
            Form::Primitive { strict, lazy, .. } => {
                (lazy.clone(), vec![], strict.iter().map(|it| it.1).collect())
            }
            Form::Tick(_, body) => (vec![], vec![], vec![*body]),
        };
        parts.into_iter().for_each(|part| free.extend(self.free(part)));
        bound.sort_unstable();
        free.retain(|variable| bound.binary_search(variable).is_err());
        free.sort_unstable();
        free.dedup();
        self.terms.push((form, free));
        TermId(self.terms.len() as u32 - 1)
    }

    /// A case whose binder nothing mentions.
    pub(super) fn case(
        &mut self,
        weight: Weight,
        of: TermId,
        all: Vec<(Pattern, TermId)>,
    ) -> TermId {
        let binder = self.fresh();
        let alternatives = self.add(Form::Alternatives(binder, all));
        self.add(Form::Case(weight, of, alternatives))
    }

    /// The term that never has a value, and holds nothing.
    pub(super) fn omega(&mut self) -> TermId {
        let name = self.fresh();
        let itself = self.add(Form::Variable(name));
        self.add(Form::Let(vec![(name, Weights::ONE, itself)], itself))
    }

    /// `body` with dummy references, which keep `held` alive until it starts.
    pub(super) fn holding(&mut self, held: &[Variable], body: TermId) -> TermId {
        let dummy = |&it: &Variable| (self.fresh(), Weights::ONE, self.add(Form::Variable(it)));
        let bindings = held.iter().map(dummy).collect();
        self.add(Form::Let(bindings, body))
    }

    /// `body`, just before which the stack is larger by `weight`.
    pub(super) fn stack_spike(&mut self, weight: Weight, body: TermId) -> TermId {
        let unit = self.add(Form::Literal(Scalar::UNIT));
        self.case(weight, unit, vec![(Pattern::Default, body)])
    }

    /// `body`, just before which the heap is larger by `weight`.
    pub(super) fn heap_spike(&mut self, weight: Weight, body: TermId) -> TermId {
        let (name, omega) = (self.fresh(), self.omega());
        let body = self.holding(&[name], body);
        self.add(Form::Let(vec![(name, Weights { heap: weight, stack: 1 }, omega)], body))
    }
}
