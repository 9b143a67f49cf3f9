//! The simplifier, which carries out `reduce`, `unfold` and `case-of-case` in one walk.
//!
//! It copies a term into a new arena with the term's [`Context`] in hand: the arguments that it is
//! given and the cases that examine it. A lambda or a constructor that meets its context vanishes.

mod bindings;
mod calls;
mod cases;
mod constants;
mod context;
mod joins;
mod offers;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{
    BinderId, Body, Builder, Expr, ExprId, Name, Operand as Mode, Primitive, Tag, Type, with_stack,
};

use self::bindings::{Known, Meaning, Pending, Place, Wrapper};
use self::context::{Context, Operand, Step};
pub(super) use self::offers::{Offers, run};
use super::terms::{self, Occurrences};
use super::{Note, Pass, Workbench};

/// How often one body is simplified in a row, at most.
const MOST_WALKS: usize = 6;

/// Simplifies `body` until nothing changes. The occurrences of globals in `forced` are unfolded
/// whatever they are, and others if `offers` has them.
pub(super) fn simplify(
    bench: &mut Workbench,
    offers: &Offers,
    mut body: Body,
    mut forced: &[ExprId],
) -> Body {
    for _ in 0..MOST_WALKS {
        let mut simplifier = Simplifier::new(bench, offers, std::mem::take(&mut forced));
        let root = simplifier.enter(Rc::new(Source::new(body)), 0);
        let root = simplifier.alone(root);
        let Simplifier { out, has_changed, unfolded, .. } = simplifier;
        body = out.finish(root);
        for (tag, name) in unfolded {
            let message = format!("the call of `{}` is replaced by its body", bench.known_as(name));
            bench.note(Note::done(Pass::Unfold, &[tag], message));
        }
        if !has_changed {
            break;
        }
    }
    body
}

/// A body to read from.
struct Source {
    body: Body,
    occurrences: Occurrences,
    size: usize,
}

impl Source {
    fn new(body: Body) -> Source {
        Source { occurrences: Occurrences::of(&body), size: terms::size(&body, body.root()), body }
    }
}

/// One visit to a source.
struct Frame {
    source: Rc<Source>,
    meanings: FxHashMap<BinderId, Meaning>,
    /// How many unfoldings lead here.
    depth: u32,
}

/// A term of a source that has not been copied yet.
#[derive(Clone, Copy)]
struct Term {
    frame: usize,
    /// An index into [`Simplifier::substitutions`].
    types: usize,
    expr: ExprId,
}

impl Term {
    fn child(self, expr: ExprId) -> Term {
        Term { expr, ..self }
    }
}

struct Simplifier<'a> {
    bench: &'a Workbench,
    offers: &'a Offers,
    forced: &'a [ExprId],
    out: Builder,
    frames: Vec<Frame>,
    substitutions: Vec<Vec<(Name, Type)>>,
    type_names: FxHashSet<Name>,
    pending: Vec<Pending>,
    /// What goes around the terms that are being built, innermost last.
    wrappers: Vec<Wrapper>,
    /// What is known here about the variables of the copy.
    known: FxHashMap<BinderId, Known>,
    /// The variables of the copy that it may mention.
    mentioned: FxHashSet<BinderId>,
    place: Place,
    /// The depth of the frame that was read last, which an atom does not remember.
    depth: u32,
    has_changed: bool,
    unfolded: Vec<(Tag, Name)>,
}

impl<'a> Simplifier<'a> {
    fn new(bench: &'a Workbench, offers: &'a Offers, forced: &'a [ExprId]) -> Simplifier<'a> {
        Simplifier {
            bench,
            offers,
            forced,
            out: Builder::new(),
            frames: Vec::new(),
            substitutions: vec![Vec::new()],
            type_names: FxHashSet::default(),
            pending: Vec::new(),
            wrappers: Vec::new(),
            known: FxHashMap::default(),
            mentioned: FxHashSet::default(),
            place: Place::default(),
            depth: 0,
            has_changed: false,
            unfolded: Vec::new(),
        }
    }

    /// Starts a visit to `source`, and gives its whole term.
    fn enter(&mut self, source: Rc<Source>, depth: u32) -> Term {
        let term = Term { frame: self.frames.len(), types: 0, expr: source.body.root() };
        self.frames.push(Frame { source, meanings: FxHashMap::default(), depth });
        term
    }

    fn source(&self, term: Term) -> Rc<Source> {
        self.frames[term.frame].source.clone()
    }

    fn ty(&self, at: Term, ty: &Type) -> Type {
        ty.substitute(&self.substitutions[at.types])
    }

    fn types(&self, at: Term, types: &[Type]) -> Vec<Type> {
        types.iter().map(|ty| self.ty(at, ty)).collect()
    }

    fn type_of(&self, term: Term) -> Type {
        self.ty(term, &self.bench.type_of(&self.frames[term.frame].source.body, term.expr))
    }

    fn type_of_copy(&self, copy: ExprId) -> Type {
        self.bench.type_of(self.out.body(), copy)
    }

    /// `term`, in which each of `variables` stands for one of `types`.
    fn with_types(&mut self, term: Term, variables: &[Name], types: &[Type]) -> Term {
        if variables.is_empty() {
            return term;
        }
        let mut all = self.substitutions[term.types].clone();
        all.extend(variables.iter().copied().zip(types.iter().cloned()));
        self.substitutions.push(all);
        Term { types: self.substitutions.len() - 1, ..term }
    }

    /// Gives `variables` names that no other type variable of the copy has.
    fn rename_types(&mut self, term: Term, variables: &[Name]) -> (Term, Vec<Name>) {
        let mut rename = |&wanted: &Name| {
            let stem = wanted.as_str().trim_end_matches(|it: char| it.is_ascii_digit());
            let (mut name, mut number) = (wanted, self.type_names.len());
            while !self.type_names.insert(name) {
                (name, number) = (format!("{stem}{number}").into(), number + 1);
            }
            name
        };
        let names: Vec<Name> = variables.iter().map(&mut rename).collect();
        let types: Vec<Type> = names.iter().copied().map(Type::variable).collect();
        (self.with_types(term, variables, &types), names)
    }

    /// The copy of a term that is evaluated, but for no context that is known.
    fn alone(&mut self, term: Term) -> ExprId {
        self.term(term, Context::default())
    }

    /// The copy of a term in a lazy position.
    fn lazy(&mut self, term: Term) -> ExprId {
        let is_thunk = terms::is_thunk(&self.frames[term.frame].source.body, term.expr);
        self.place.thunks += u32::from(is_thunk);
        let copy = self.alone(term);
        self.place.thunks -= u32::from(is_thunk);
        copy
    }

    fn operand(&mut self, operand: Operand) -> ExprId {
        match operand {
            Operand::Term(term) => self.lazy(term),
            Operand::Atom(atom) => self.atom(atom, Tag::NONE, Context::default()),
        }
    }

    /// The copy of `term` together with its context.
    fn term(&mut self, term: Term, context: Context) -> ExprId {
        self.scoped(|this| with_stack(|| this.form(term, context)))
    }

    fn form(&mut self, term: Term, mut context: Context) -> ExprId {
        let source = self.source(term);
        let tag = source.body.tag(term.expr);
        self.depth = self.frames[term.frame].depth;
        let operands =
            |all: &[ExprId]| all.iter().map(|&it| Operand::Term(term.child(it))).collect();
        match &source.body[term.expr] {
            Expr::Local(binder) => self.variable(term, *binder, tag, context),
            Expr::Global(name) => {
                let is_forced = term.frame == 0 && self.forced.contains(&term.expr);
                self.global(*name, tag, is_forced, context)
            }
            Expr::Literal(literal) => self.literal(literal.clone(), tag, context),
            Expr::Apply { function, arguments } => {
                context.push_arguments(operands(arguments), tag);
                self.term(term.child(*function), context)
            }
            Expr::TypeApply { function, types } => {
                context.push_types(self.types(term, types));
                self.term(term.child(*function), context)
            }
            Expr::Cast { value, ty } => {
                context.push_cast(&self.type_of(term.child(*value)), self.ty(term, ty));
                self.term(term.child(*value), context)
            }
            Expr::TypeLambda { variables, body } => {
                self.type_lambda(term.child(*body), variables, context)
            }
            Expr::Lambda { parameters, body } => {
                self.lambda(term.child(*body), parameters, tag, context)
            }
            Expr::Let { binder, value, body } => {
                self.bind(term, *binder, Operand::Term(term.child(*value)));
                self.term(term.child(*body), context)
            }
            Expr::LetRec { bindings, body } => {
                self.bind_recursive(term, bindings);
                self.term(term.child(*body), context)
            }
            Expr::Construct { data, constructor, types, fields } => {
                let (types, fields) = (self.types(term, types), operands(fields));
                let cell = cases::Cell { data: *data, constructor: *constructor, types, fields };
                self.construct(cell, tag, context)
            }
            Expr::Case { scrutinee, .. } => {
                self.push_case(term, &mut context);
                self.term(term.child(*scrutinee), context)
            }
            Expr::Join { .. } => self.join(term, context),
            Expr::Jump { label, arguments } => self.jump(term, *label, arguments, context),
            Expr::Primitive { primitive, types, operands } => {
                self.primitive(term, *primitive, self.types(term, types), operands, context)
            }
            other => {
                let mentions = terms::children(other).into_iter();
                let mentions = mentions.map(|it| self.lazy(term.child(it))).collect();
                let copy = self.out.add(Expr::Opaque { mentions, ty: self.type_of(term) }, tag);
                self.rebuild(copy, context)
            }
        }
    }

    fn primitive(
        &mut self,
        term: Term,
        primitive: Primitive,
        mut types: Vec<Type>,
        operands: &[ExprId],
        mut context: Context,
    ) -> ExprId {
        let operand = |(&operand, mode)| {
            if mode != Mode::Strict {
                return self.lazy(term.child(operand));
            }
            let copy = self.alone(term.child(operand));
            self.place.evaluations += 1;
            copy
        };
        let operands: Vec<_> = operands.iter().zip(primitive.operands()).map(operand).collect();
        let tag = self.frames[term.frame].source.body.tag(term.expr);
        if let Some(value) = constants::fold(primitive, &operands, &mut self.out) {
            return self.atom(value, tag, context);
        }
        // What would have been done with the result is never done.
        if primitive == Primitive::Raise && !context.is_empty() {
            types[0] = self.result_type(&context, |_| types[0].clone());
            context = Context::default();
        }
        let copy = self.out.add(Expr::Primitive { primitive, types, operands }, tag);
        self.rebuild(copy, context)
    }

    /// Puts a finished term into its context.
    fn rebuild(&mut self, mut copy: ExprId, mut context: Context) -> ExprId {
        loop {
            let types = context.pop_types(usize::MAX);
            copy = self.out.type_apply(copy, types);
            copy = match context.pop() {
                None => return copy,
                Some(Step::Cast(ty)) => self.out.cast(copy, ty),
                Some(Step::Argument(first, tag)) => {
                    let mut arguments = vec![self.operand(first)];
                    while let Some(next) = context.pop_argument() {
                        arguments.push(self.operand(next));
                    }
                    self.out.add(Expr::Apply { function: copy, arguments }, tag)
                }
                Some(Step::Type(ty)) => self.out.type_apply(copy, [ty]),
                Some(Step::Case(case)) => return self.build_case(copy, case, context),
                Some(Step::Dispatch(dispatch)) => return self.build_dispatch(copy, &dispatch),
            };
        }
    }
}
