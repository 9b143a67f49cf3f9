//! Bindings and their occurrences.
//!
//! Note [Pending bindings]
//!
//! A value that is mentioned once is not copied where it is bound. It goes to its occurrence, unless
//! that turns out to be under a lambda that stays; only then does it get its `let`. So here both the
//! lambda and the thunk go in one walk:
//!
//! ```text
//! (let m = f x in \world -> m world) w
//! ```

use thunkwise_core::{BinderId, Expr, ExprId, Tag, Type};

use super::cases::Cell;
use super::context::{Context, Operand};
use super::{Simplifier, Term};
use crate::optimize::terms::{self, Call};

/// The largest term that is copied into several branches.
const LARGEST_COPIED: usize = 12;

/// What a variable or a join point of a source stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// An atom of the copy.
    Atom(ExprId),
    /// An index into [`Simplifier::pending`].
    Pending(usize),
    /// A join point of the copy, and the `Join` that it is a copy of.
    Label(BinderId, Term),
    /// A `Join` whose value goes where it is jumped to.
    Continuation(Term),
}

/// See Note [Pending bindings].
pub(super) struct Pending {
    value: Term,
    /// The binder in the source, and its scope.
    original: (Term, BinderId),
    place: Place,
    /// The binder in the copy, once one is needed.
    binder: Option<BinderId>,
}

/// How far the copy has come, to tell what lies between a binding and an occurrence.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) struct Place {
    pub lambdas: u32,
    pub thunks: u32,
    pub evaluations: u32,
}

/// A binding that lacks its body.
pub(super) enum Wrapper {
    Let(BinderId, ExprId),
    Pending(usize),
    LetRec(Vec<(BinderId, ExprId)>),
    Join(BinderId, Vec<BinderId>, ExprId),
}

/// What is known about a variable of the copy.
#[derive(Clone)]
pub(super) enum Known {
    /// This atom is its value.
    Same(ExprId),
    /// Its fields are atoms.
    Cell(Cell),
    /// It is this partial application of a global to atoms.
    Partial(ExprId),
    Evaluated,
}

impl Simplifier<'_> {
    /// Runs `build`, and puts the bindings that it makes around its result.
    pub(super) fn scoped(&mut self, build: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let outer = self.wrappers.len();
        let mut copy = build(self);
        while self.wrappers.len() > outer {
            copy = match self.wrappers.pop() {
                Some(Wrapper::Let(binder, value)) => self.out.let_lazy(binder, value, copy),
                Some(Wrapper::Pending(index)) => {
                    let Pending { value, binder: Some(binder), .. } = self.pending[index] else {
                        continue;
                    };
                    let value = self.lazy(value);
                    self.out.let_lazy(binder, value, copy)
                }
                Some(Wrapper::LetRec(bindings)) => self.out.let_rec(bindings, copy),
                Some(Wrapper::Join(label, parameters, value)) => {
                    self.out.join(label, parameters, value, copy)
                }
                None => copy,
            };
        }
        copy
    }

    pub(super) fn set_meaning(&mut self, at: Term, binder: BinderId, meaning: Meaning) {
        self.frames[at.frame].meanings.insert(binder, meaning);
    }

    pub(super) fn meaning(&self, at: Term, binder: BinderId) -> Option<Meaning> {
        self.frames[at.frame].meanings.get(&binder).copied()
    }

    pub(super) fn binder_like(&mut self, at: Term, binder: BinderId) -> BinderId {
        let original = &self.frames[at.frame].source.body[binder];
        let (name, ty, tag) = (original.name, self.ty(at, &original.ty), original.tag);
        self.out.binder(name, ty, tag)
    }

    /// Copies `binder`, and makes it stand for its copy.
    pub(super) fn keep(&mut self, at: Term, binder: BinderId) -> BinderId {
        let copy = self.binder_like(at, binder);
        let atom = self.out.local(copy);
        self.set_meaning(at, binder, Meaning::Atom(atom));
        copy
    }

    /// Whether `term` may be copied more than once, into different branches. It may mention
    /// `parameters`.
    pub(super) fn is_duplicable(&self, term: Term, parameters: &[BinderId]) -> bool {
        let body = &self.frames[term.frame].source.body;
        let is_plain = |expr| match body[expr] {
            Expr::Local(binder) | Expr::Jump { label: binder, .. } => {
                let meaning = self.meaning(term, binder);
                parameters.contains(&binder)
                    || matches!(meaning, Some(Meaning::Atom(_) | Meaning::Label(..)))
            }
            Expr::Lambda { .. } | Expr::TypeLambda { .. } => false,
            ref other => !terms::is_control(other),
        };
        terms::is_within(body, term.expr, LARGEST_COPIED)
            && body.descendants(term.expr).all(is_plain)
    }

    /// Binds a variable of the source until the current scope ends.
    pub(super) fn bind(&mut self, at: Term, binder: BinderId, value: Operand) {
        let source = self.source(at);
        let occurrence = &source.occurrences[binder];
        if occurrence.count() == 0 {
            self.has_changed |= matches!(value, Operand::Term(_));
            return;
        }
        let value = match value {
            Operand::Atom(atom) => return self.set_meaning(at, binder, Meaning::Atom(atom)),
            Operand::Term(value) => value,
        };
        let body = &self.source(value).body;
        let is_once = occurrence.count() == 1;
        let waits = match body[terms::bare(body, value.expr)] {
            Expr::Local(other) => match self.meaning(value, other) {
                Some(Meaning::Pending(index)) => {
                    let pending = self.pending[index].value;
                    let moves =
                        is_once || !occurrence.is_repeated && self.is_duplicable(pending, &[]);
                    if moves && body[value.expr] == Expr::Local(other) {
                        return self.set_meaning(at, binder, Meaning::Pending(index));
                    }
                    is_once
                }
                _ => false,
            },
            _ if terms::is_atom(body, value.expr) => false,
            Expr::Construct { .. } => is_once && !occurrence.is_captured,
            _ if occurrence.is_captured && self.is_partial(value) => false,
            _ => is_once || occurrence.is_linear() && self.is_duplicable(value, &[]),
        };
        let meaning = if waits {
            self.wrappers.push(Wrapper::Pending(self.pending.len()));
            self.pending.push(Pending {
                value,
                original: (at, binder),
                place: self.place,
                binder: None,
            });
            Meaning::Pending(self.pending.len() - 1)
        } else {
            let value = self.lazy(value);
            Meaning::Atom(self.name(value, |this| this.binder_like(at, binder)))
        };
        self.set_meaning(at, binder, meaning);
    }

    fn is_partial(&self, term: Term) -> bool {
        let body = &self.frames[term.frame].source.body;
        let call = Call::at(&self.bench.program, body, terms::bare(body, term.expr));
        call.is_some_and(|call| call.is_partial())
    }

    /// An atom for a finished lazy term, which is bound by `let` if it is none.
    pub(super) fn name(
        &mut self,
        value: ExprId,
        binder: impl FnOnce(&mut Self) -> BinderId,
    ) -> ExprId {
        let body = self.out.body();
        if terms::is_atom(body, value) {
            return value;
        }
        let bare = terms::bare(body, value);
        let known = match body[value].clone() {
            Expr::Construct { data, constructor, types, fields } => {
                let fields = fields.into_iter().map(|it| self.name_in_place(it)).collect();
                Some(Known::Cell(Cell { data, constructor, types, fields }))
            }
            _ if matches!(body[body.erased(value)], Expr::Lambda { .. }) => Some(Known::Evaluated),
            _ => Call::at(&self.bench.program, body, bare).filter(Call::is_partial).map(|call| {
                call.arguments.into_iter().for_each(|it| _ = self.name_in_place(it));
                Known::Partial(value)
            }),
        };
        let binder = binder(self);
        self.known.extend(known.map(|known| (binder, known)));
        self.wrappers.push(Wrapper::Let(binder, value));
        self.out.local(binder)
    }

    /// Makes the finished lazy term at `expr` an atom.
    pub(super) fn name_in_place(&mut self, expr: ExprId) -> Operand {
        if !terms::is_atom(self.out.body(), expr) {
            let ty = self.type_of_copy(expr);
            let (binder, value) = terms::name_term(&mut self.out, expr, ty);
            self.wrappers.push(Wrapper::Let(binder, value));
        }
        Operand::Atom(expr)
    }

    pub(super) fn temporary(&mut self, ty: Type) -> BinderId {
        self.out.binder("v", ty, Tag::NONE)
    }

    pub(super) fn bind_recursive(&mut self, at: Term, bindings: &[(BinderId, ExprId)]) {
        let source = self.source(at);
        let live = bindings.iter().filter(|it| source.occurrences[it.0].count() > 0);
        let mut copies: Vec<_> = live.map(|&(it, value)| (self.keep(at, it), value)).collect();
        self.has_changed |= copies.len() < bindings.len();
        for (_, value) in &mut copies {
            *value = self.lazy(at.child(*value));
        }
        self.wrappers.push(Wrapper::LetRec(copies));
    }

    pub(super) fn variable(
        &mut self,
        at: Term,
        binder: BinderId,
        tag: Tag,
        context: Context,
    ) -> ExprId {
        let index = match self.meaning(at, binder) {
            Some(Meaning::Atom(atom)) => return self.atom(atom, tag, context),
            Some(Meaning::Pending(index)) => index,
            _ => unreachable!("a well-formed term binds the variables that it mentions"),
        };
        let Pending { value, original, place, binder } = self.pending[index];
        let body = &self.source(value).body;
        let moves = match body[body.erased(value.expr)] {
            // See Note [Selectors stay].
            _ if terms::is_selector(body, value.expr) => place == self.place,
            Expr::Lambda { .. } if context.is_call() => true,
            _ => place.lambdas == self.place.lambdas,
        };
        if moves {
            return if context.is_empty() { self.lazy(value) } else { self.term(value, context) };
        }
        let binder = binder.unwrap_or_else(|| self.binder_like(original.0, original.1));
        self.pending[index].binder = Some(binder);
        self.local(binder, tag, context)
    }

    /// An atom or a known partial application of the copy, in a context.
    pub(super) fn atom(&mut self, atom: ExprId, tag: Tag, mut context: Context) -> ExprId {
        match self.out.body()[atom].clone() {
            Expr::Local(variable) => self.local(variable, tag, context),
            Expr::Global(name) => self.global(name, tag, false, context),
            Expr::Literal(literal) => self.literal(literal, tag, context),
            Expr::Construct { data, constructor, types, .. } => {
                self.construct(Cell { data, constructor, types, fields: Vec::new() }, tag, context)
            }
            Expr::Cast { value, ty } => {
                context.push_cast(&self.type_of_copy(value), ty);
                self.atom(value, tag, context)
            }
            Expr::TypeApply { function, types } => {
                context.push_types(types);
                self.atom(function, tag, context)
            }
            Expr::Apply { function, arguments } => {
                context.push_arguments(arguments.into_iter().map(Operand::Atom).collect(), tag);
                self.atom(function, tag, context)
            }
            other => unreachable!("{other:?} is no atom"),
        }
    }

    fn local(&mut self, variable: BinderId, tag: Tag, mut context: Context) -> ExprId {
        match self.known.get(&variable).cloned() {
            Some(Known::Same(value)) => return self.atom(value, tag, context),
            Some(Known::Partial(call)) if context.is_call() => {
                self.has_changed = true;
                return self.atom(call, tag, context);
            }
            Some(known) if !context.is_empty() => {
                let value = self.out.local(variable);
                if let Some(copy) = self.choose_known(&known, value, &mut context) {
                    return copy;
                }
            }
            _ => {}
        }
        self.mentioned.insert(variable);
        let copy = self.out.add(Expr::Local(variable), tag);
        self.rebuild(copy, context)
    }
}
