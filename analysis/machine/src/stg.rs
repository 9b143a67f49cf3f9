//! The STG language, which both evaluators run: Core without types, in which every operand is an
//! atom, every allocation is a `let`, and every thunk says whether it is updated.

mod bindings;
mod cells;
mod free_variables;
mod occurrences;
mod print;
mod terms;
mod translate;

use std::ops::Index;

use thunkwise_core::{Name, Primitive};

use crate::primitives::Scalar;
use crate::result::ResultType;
use crate::{Site, Use};

pub(crate) use cells::{Cells, Release};
pub(crate) use translate::reachable;

/// A whole program.
pub(crate) struct Stg {
    pub(crate) globals: Vec<Global>,
    pub(crate) closures: Vec<Closure>,
    pub(crate) literals: Vec<Scalar>,
    pub(crate) sites: Vec<Site>,
    pub(crate) variables: Vec<Name>,
    pub(crate) joins: Vec<JoinPoint>,
    pub(crate) cells: Cells,
    terms: Vec<Term>,
    uses: Vec<Use>,
    /// For each term, the variables that it or a join point it jumps to mentions, in order.
    free: Vec<Box<[Variable]>>,
    /// What the run demands, and the place that this demand is put down to.
    pub(crate) entry: (Atom, UseId),
    /// False for a library, which is only translated to be read.
    pub(crate) has_entry: bool,
    pub(crate) result: ResultType,
    /// Whether the program holds counters and keeps every demand: see Note [Counting demands].
    pub(crate) verifies: bool,
}

macro_rules! tables {
    ($($id:ident: $table:ident of $item:ty,)*) => {$(
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
        pub(crate) struct $id(pub(crate) u32);

        impl $id {
            #[inline(always)]
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }

            fn push(stg: &mut Stg, item: $item) -> $id {
                stg.$table.push(item);
                $id(stg.$table.len() as u32 - 1)
            }
        }

        impl Index<$id> for Stg {
            type Output = $item;

            #[inline(always)]
            fn index(&self, id: $id) -> &$item {
                &self.$table[id.index()]
            }
        }
    )*};
}

tables! {
    GlobalId: globals of Global,
    ClosureId: closures of Closure,
    LiteralId: literals of Scalar,
    SiteId: sites of Site,
    Variable: variables of Name,
    JoinId: joins of JoinPoint,
    TermId: terms of Term,
    UseId: uses of Use,
}

impl UseId {
    /// Stands for the call that entered the current function.
    pub(crate) const CALLER: UseId = UseId(0);
}

/// An object that exists before the run starts.
pub(crate) struct Global {
    pub(crate) name: Name,
    pub(crate) object: Object,
}

/// A reference. A constructor without fields is the literal of its number.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Atom {
    Variable(Variable),
    Global(GlobalId),
    Literal(LiteralId),
}

impl Atom {
    /// The first literal of every program: the number 0, or `Unit`.
    pub(crate) const ZERO: Atom = Atom::Literal(LiteralId(0));
}

/// What a `let` allocates.
pub(crate) enum Object {
    Closure(ClosureId),
    Constructor {
        site: SiteId,
        constructor: Constructor,
        fields: Vec<Atom>,
    },
    /// See Note [Counting demands].
    Counter {
        site: SiteId,
        target: Atom,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Constructor {
    pub(crate) index: u32,
    pub(crate) name: Name,
}

/// The code of a function or, without parameters, of a thunk.
pub(crate) struct Closure {
    pub(crate) site: SiteId,
    pub(crate) parameters: Vec<Variable>,
    pub(crate) captured: Vec<Variable>,
    pub(crate) body: TermId,
    /// The update flag of a thunk.
    pub(crate) is_updated: bool,
    /// Whether this function is only allocated so that its calls can be counted.
    pub(crate) is_for_verifying: bool,
}

pub(crate) struct JoinPoint {
    pub(crate) parameters: Vec<Variable>,
    pub(crate) body: TermId,
}

/// What computes a value in weak head normal form.
pub(crate) enum Action {
    /// A demand.
    Evaluate { value: Atom, at: UseId },
    /// A demand on the function, and a call.
    Apply { function: Atom, arguments: Vec<Atom>, at: UseId },
    /// Its strict operands are values already.
    Primitive { primitive: Primitive, operands: Vec<Atom>, site: SiteId },
}

pub(crate) enum Term {
    Let {
        binder: Variable,
        object: Object,
        body: TermId,
    },
    LetRec {
        bindings: Vec<(Variable, Object)>,
        body: TermId,
    },
    /// Names the value of `action`. If that raises an exception and there is a `handler`, it names
    /// the exception and goes on there.
    Bind {
        binder: Variable,
        action: Action,
        body: TermId,
        handler: Option<TermId>,
    },
    /// Examines what is a value already.
    Match {
        value: Atom,
        alternatives: Vec<Alternative>,
        default: Option<TermId>,
    },
    Join {
        point: JoinId,
        body: TermId,
    },
    Jump {
        point: JoinId,
        arguments: Vec<Atom>,
    },
    Tail(Action),
    /// Gives what is a value already.
    Return(Atom),
    /// Code that Core does not have.
    Opaque,
}

pub(crate) struct Alternative {
    pub(crate) pattern: Pattern,
    pub(crate) body: TermId,
}

pub(crate) enum Pattern {
    Constructor(Constructor, Vec<Variable>),
    Literal(LiteralId),
}

impl Pattern {
    pub(crate) fn fields(&self) -> &[Variable] {
        match self {
            Pattern::Constructor(_, fields) => fields,
            Pattern::Literal(_) => &[],
        }
    }
}

impl Action {
    pub(crate) fn atoms(&self) -> impl Iterator<Item = Atom> {
        let (first, rest) = match self {
            Action::Evaluate { value, .. } => (Some(*value), &[][..]),
            Action::Apply { function, arguments, .. } => (Some(*function), &arguments[..]),
            Action::Primitive { operands, .. } => (None, &operands[..]),
        };
        first.into_iter().chain(rest.iter().copied())
    }
}

impl Stg {
    /// The variables that are alive when `term` starts, in order.
    pub(crate) fn free(&self, term: TermId) -> &[Variable] {
        &self.free[term.index()]
    }

    /// The references that a new `object` holds.
    pub(crate) fn contents(&self, object: &Object) -> Vec<Atom> {
        match object {
            Object::Closure(closure) => {
                self[*closure].captured.iter().copied().map(Atom::Variable).collect()
            }
            Object::Constructor { fields, .. } => fields.clone(),
            Object::Counter { target, .. } => vec![*target],
        }
    }
}
