//! From Core to the language of paper I.
//!
//! Note [Gadgets in Core]
//!
//! A gadget is a binding with a reserved name, so it is well-formed Core that means nothing to any
//! other pass. A dummy reference needs no name at all.
//!
//! ```text
//! let $stack = 2 in let $weight = 0 in f x      -- a spike, then a call whose frame weighs nothing
//! let y$heap0 = g x in let _ = x in y           -- a weightless binding, and a dummy reference
//! ```

use rustc_hash::FxHashMap;
use thunkwise_core::{
    self as core, BinderId, Body, Expr, ExprId, Literal, Name, Operand, Program, with_stack,
};

use super::term::{Bindings, Form, Pattern, TermId, Terms, Variable, Weight, Weights};
use crate::LoadError;
use crate::primitives::Scalar;
use crate::stg::reachable;

struct Translator<'a> {
    terms: &'a mut Terms,
    globals: &'a FxHashMap<Name, Variable>,
    body: &'a Body,
    locals: FxHashMap<BinderId, Variable>,
}

/// The program as one term: a `let` of its definitions, around its entry.
pub(super) fn translate(program: &Program) -> Result<(Terms, TermId), LoadError> {
    let entry = program.entry.ok_or(LoadError::NoEntry)?;
    let (definitions, mut terms) = (reachable(program, vec![entry])?, Terms::default());
    let globals: FxHashMap<_, _> = definitions.iter().map(|it| (it.name, terms.fresh())).collect();
    let mut bindings = Vec::new();
    for definition in &definitions {
        let (body, locals) = (&definition.body, FxHashMap::default());
        let mut translator = Translator { terms: &mut terms, globals: &globals, body, locals };
        let value = translator.term(body.root(), Vec::new());
        bindings.push((globals[&definition.name], weights_in(definition.name), value));
    }
    let start = terms.add(Form::Variable(globals[&entry]));
    let start = terms.add(Form::Let(bindings, start));
    match terms.free(start) {
        [] => Ok((terms, start)),
        _ => Err(LoadError::IllFormed { definition: entry, fault: "a variable is free".into() }),
    }
}

/// The weights that a name like `x$heap2$stack0` asks for.
fn weights_in(name: Name) -> Weights {
    let weight = |kind: &str| {
        let mut suffixes = name.as_str().split('$').skip(1);
        suffixes.find_map(|suffix| suffix.strip_prefix(kind)?.parse().ok()).unwrap_or(1)
    };
    Weights { heap: weight("heap"), stack: weight("stack") }
}

impl Translator<'_> {
    /// `weights` are for the frames that the term itself pushes, in order. The last one repeats.
    fn term(&mut self, expr: ExprId, mut weights: Vec<Weight>) -> TermId {
        let body = self.body;
        let expr = &body[body.erased(expr)];
        with_stack(|| match (expr, self.gadget(expr)) {
            (_, Some(("$weight", weight, rest))) => {
                weights.push(weight);
                self.term(rest, weights)
            }
            (_, Some((gadget, size, rest))) => {
                let rest = self.term(rest, weights);
                match gadget {
                    "$heap" => self.terms.heap_spike(size, rest),
                    "$stack" => self.terms.stack_spike(size, rest),
                    _ => self.terms.add(Form::Tick(size, rest)),
                }
            }
            _ => {
                let weight =
                    |frame: usize| weights.get(frame).or(weights.last()).map_or(1, |it| *it);
                let mut bindings = Vec::new();
                let term = self.plain_term(expr, &weight, &mut bindings);
                if bindings.is_empty() { term } else { self.terms.add(Form::Let(bindings, term)) }
            }
        })
    }

    /// See Note [Gadgets in Core].
    fn gadget(&self, expr: &Expr) -> Option<(&'static str, Weight, ExprId)> {
        let Expr::Let { binder, value, body } = *expr else { return None };
        let Expr::Literal(Literal::Int(size)) = self.body[value] else { return None };
        let name = self.body[binder].name.as_str();
        let is_mentioned =
            || self.body.descendants(body).any(|it| self.body[it] == Expr::Local(binder));
        let is_gadget = matches!(name, "$weight" | "$heap" | "$stack" | "$tick") && !is_mentioned();
        Some((name, size.try_into().ok()?, body)).filter(|_| is_gadget)
    }

    /// The term that `expr` is under `bindings`, which are its own or those of its arguments.
    fn plain_term(
        &mut self,
        expr: &Expr,
        weight: &dyn Fn(usize) -> Weight,
        bindings: &mut Bindings,
    ) -> TermId {
        let form = match expr {
            Expr::Local(binder) => Form::Variable(self.local(*binder)),
            Expr::Global(name) => Form::Variable(self.globals[name]),
            Expr::Literal(literal) => Form::Literal(literal.into()),
            Expr::Lambda { parameters, body } => return self.lambda(parameters, *body),
            Expr::Construct { constructor, fields, .. } if fields.is_empty() => {
                Form::Literal(Scalar::Int((*constructor).into()))
            }
            Expr::Construct { constructor, fields, .. } => {
                Form::Construct(*constructor, self.arguments(fields, bindings))
            }
            Expr::Apply { function, arguments } => {
                let function = self.term(*function, Vec::new());
                return self.apply(function, arguments, weight, bindings);
            }
            Expr::Let { binder, value, body } => {
                return self.bind(&[(*binder, *value)], *body, bindings);
            }
            Expr::LetRec { bindings: group, body } => return self.bind(group, *body, bindings),
            // A join point is a local function, or a thunk if it has no parameters.
            Expr::Join { label, parameters, value, body } => {
                let value = self.lambda(parameters, *value);
                bindings.push((self.local(*label), Weights::ONE, value));
                return self.term(*body, Vec::new());
            }
            Expr::Jump { label, arguments } => {
                let label = Form::Variable(self.local(*label));
                let function = self.terms.add(label);
                return self.apply(function, arguments, weight, bindings);
            }
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                let all = alternatives.iter().map(|it| self.alternative(it)).collect();
                let all = Form::Alternatives(self.local(*binder), all);
                Form::Case(weight(0), self.term(*scrutinee, Vec::new()), self.terms.add(all))
            }
            Expr::Primitive { primitive, operands, .. } => {
                let (mut strict, mut lazy) = (Vec::new(), Vec::new());
                for (&operand, role) in operands.iter().zip(primitive.operands()) {
                    match role {
                        Operand::Strict => {
                            strict.push((weight(strict.len()), self.term(operand, Vec::new())));
                        }
                        _ => lazy.push(operand),
                    }
                }
                let lazy = self.arguments(&lazy, bindings);
                Form::Primitive { primitive: *primitive, strict, lazy }
            }
            _ => Form::Opaque,
        };
        self.terms.add(form)
    }

    fn local(&mut self, binder: BinderId) -> Variable {
        *self.locals.entry(binder).or_insert_with(|| self.terms.fresh())
    }

    fn lambda(&mut self, parameters: &[BinderId], body: ExprId) -> TermId {
        let body = self.term(body, Vec::new());
        parameters.iter().rfold(body, |body, &parameter| {
            let lambda = Form::Lambda(self.local(parameter), body);
            self.terms.add(lambda)
        })
    }

    fn bind(&mut self, group: &[(BinderId, ExprId)], body: ExprId, into: &mut Bindings) -> TermId {
        for &(binder, value) in group {
            let weights = weights_in(self.body[binder].name);
            into.push((self.local(binder), weights, self.term(value, Vec::new())));
        }
        self.term(body, Vec::new())
    }

    /// The frame of the last argument is pushed first.
    fn apply(
        &mut self,
        function: TermId,
        arguments: &[ExprId],
        weight: &dyn Fn(usize) -> Weight,
        bindings: &mut Bindings,
    ) -> TermId {
        let frames =
            self.arguments(arguments, bindings).into_iter().zip((0..arguments.len()).rev());
        frames.fold(function, |function, (argument, frame)| {
            self.terms.add(Form::Apply(weight(frame), function, argument))
        })
    }

    /// An argument that is no variable gets a binding, even if it is a literal.
    fn arguments(&mut self, arguments: &[ExprId], bindings: &mut Bindings) -> Vec<Variable> {
        let variable = |&argument: &ExprId| {
            let term = self.term(argument, Vec::new());
            if let Form::Variable(variable) = *self.terms.form(term) {
                return variable;
            }
            let name = self.terms.fresh();
            bindings.push((name, Weights::ONE, term));
            name
        };
        arguments.iter().map(variable).collect()
    }

    fn alternative(&mut self, alternative: &core::Alternative) -> (Pattern, TermId) {
        let pattern = match &alternative.pattern {
            core::Pattern::Constructor { constructor, fields, .. } if fields.is_empty() => {
                Pattern::Scalar(Scalar::Int((*constructor).into()))
            }
            core::Pattern::Constructor { constructor, fields, .. } => Pattern::Constructor(
                *constructor,
                fields.iter().map(|&it| self.local(it)).collect(),
            ),
            core::Pattern::Literal(literal) => Pattern::Scalar(literal.into()),
            _ => Pattern::Default,
        };
        (pattern, self.term(alternative.body, Vec::new()))
    }
}
