//! Join points: those of the source, and those that let several branches share one context.
//!
//! Note [Case of case]
//!
//! The alternatives of the outer case become join points, so that only a small case of jumps is
//! copied into the inner branches. Where a branch ends in a constructor, just the jump is left:
//!
//! ```text
//! case (case a of { True -> Just x; False -> b }) of { Just y -> e; Nothing -> f }
//!
//! join j y = e in join k = f in
//! case a of { True -> jump j x; False -> case b of { Just y -> jump j y; Nothing -> jump k } }
//! ```

use std::rc::Rc;

use thunkwise_core::{Alternative, BinderId, Expr, ExprId, Pattern, Tag, Type};

use super::bindings::{Known, Meaning, Wrapper};
use super::cases::Case;
use super::context::{Context, Operand, Step};
use super::{Simplifier, Term};

/// A case with more alternatives is not copied into branches.
const MOST_ALTERNATIVES: usize = 12;

/// A case whose alternatives are jumps. See Note [Case of case].
pub(super) struct Dispatch {
    pub targets: Vec<Target>,
    examined: Type,
    pub ty: Type,
}

pub(super) struct Target {
    /// Its fields are only models for those of each copy.
    pub pattern: Pattern,
    label: BinderId,
    /// Whether the value itself is the first argument.
    pub takes_value: bool,
    /// The positions of the fields that are the other arguments.
    fields: Vec<usize>,
}

impl Simplifier<'_> {
    /// Makes `context` small enough to copy into several branches. If that is not wanted, it takes
    /// all of `context` and gives it back, to go around the branches.
    pub(super) fn make_shareable(&mut self, context: &mut Context) -> Context {
        if !self.moves_cases() {
            return std::mem::take(context);
        }
        let mut shared = Vec::new();
        while let Some(step) = context.pop() {
            shared.push(match step {
                Step::Argument(Operand::Term(term), tag) => {
                    let value = self.lazy(term);
                    let name = self.name(value, |this| this.temporary(this.type_of_copy(value)));
                    Step::Argument(Operand::Atom(name), tag)
                }
                Step::Case(case) => {
                    Step::Dispatch(Rc::new(self.dispatch(&case, std::mem::take(context))))
                }
                other => other,
            });
        }
        context.0.extend(shared.into_iter().rev());
        Context::default()
    }

    fn dispatch(&mut self, case: &Case, mut rest: Context) -> Dispatch {
        self.has_changed = true;
        self.place.evaluations += 1;
        let source = self.source(case.term);
        let alternatives = case.alternatives(&source.body);
        let examined = self.ty(case.term, &source.body[case.binders[0]].ty);
        let ty = self.result_type(&rest, |_| case.ty.clone());
        let hides_types = |it: &Alternative| matches!(&it.pattern, Pattern::Constructor { types, .. } if !types.is_empty());
        // A join point takes no types, so such a case stays whole behind one.
        if alternatives.len() > MOST_ALTERNATIVES || alternatives.iter().any(hides_types) {
            let value = self.temporary(examined.clone());
            let scrutinee = self.out.local(value);
            let body = self.scoped(|this| this.build_case(scrutinee, case.clone(), rest));
            self.mentioned.insert(value);
            let target = self.target(value, Alternative { pattern: Pattern::Default, body }, &ty);
            return Dispatch { targets: vec![target], examined, ty };
        }
        if alternatives.len() > 1 {
            thunkwise_core::with_stack(|| self.make_shareable(&mut rest));
        }
        let target = |alternative| {
            let value = self.name_value(case);
            let copy = self.alternative(case, value, alternative, rest.clone());
            self.target(value, copy, &ty)
        };
        Dispatch { targets: alternatives.iter().map(target).collect(), examined, ty }
    }

    /// Binds a finished alternative as a join point.
    fn target(&mut self, value: BinderId, alternative: Alternative, ty: &Type) -> Target {
        let Alternative { pattern, body } = alternative;
        let (all, takes_value) = (pattern.fields(), self.mentioned.contains(&value));
        let fields: Vec<_> =
            (0..all.len()).filter(|&it| self.mentioned.contains(&all[it])).collect();
        let parameters =
            takes_value.then_some(value).into_iter().chain(fields.iter().map(|&it| all[it]));
        let label = self.out.binder("j", ty.clone(), Tag::NONE);
        self.wrappers.push(Wrapper::Join(label, parameters.collect(), body));
        Target { pattern, label, takes_value, fields }
    }

    pub(super) fn jump_to(
        &mut self,
        target: &Target,
        value: Option<ExprId>,
        fields: &[Operand],
    ) -> ExprId {
        let value = value.filter(|_| target.takes_value).map(Operand::Atom);
        let operands = value.into_iter().chain(target.fields.iter().map(|&it| fields[it]));
        let arguments: Vec<_> = operands.map(|it| self.operand(it)).collect();
        self.out.jump(target.label, arguments)
    }

    pub(super) fn build_dispatch(&mut self, scrutinee: ExprId, dispatch: &Dispatch) -> ExprId {
        let binder = self.temporary(dispatch.examined.clone());
        self.known.insert(binder, Known::Evaluated);
        let value = self.out.local(binder);
        let alternative = |target: &Target| {
            let (mut pattern, mut atoms) = (target.pattern.clone(), Vec::new());
            if let Pattern::Constructor { fields, .. } = &mut pattern {
                for field in fields {
                    let model = self.out.body()[*field].clone();
                    *field = self.out.binder(model.name, model.ty, model.tag);
                    atoms.push(Operand::Atom(self.out.local(*field)));
                }
            }
            Alternative { pattern, body: self.jump_to(target, Some(value), &atoms) }
        };
        let alternatives: Vec<_> = dispatch.targets.iter().map(alternative).collect();
        self.out.case(scrutinee, binder, alternatives, dispatch.ty.clone())
    }

    pub(super) fn join(&mut self, term: Term, mut context: Context) -> ExprId {
        let source = self.source(term);
        let Expr::Join { label, parameters, value, body } = &source.body[term.expr] else {
            unreachable!("only a join point is bound as one");
        };
        let (value, body) = (term.child(*value), term.child(*body));
        let jumps = source.occurrences[*label].count();
        if jumps <= 1 || self.is_duplicable(value, parameters) {
            self.has_changed = true;
            self.set_meaning(term, *label, Meaning::Continuation(term));
            return self.term(body, context);
        }
        let outside = self.make_shareable(&mut context);
        let ty = self.result_type(&context, |this| this.ty(term, &source.body[*label].ty));
        let copy = self.scoped(|this| {
            let live = parameters.iter().filter(|&&it| source.occurrences[it].count() > 0);
            let live: Vec<_> = live.map(|&it| this.keep(term, it)).collect();
            this.has_changed |= live.len() < parameters.len();
            this.place.evaluations += 1;
            let value = this.term(value, context.clone());
            let copy = this.out.binder(source.body[*label].name, ty, Tag::NONE);
            this.wrappers.push(Wrapper::Join(copy, live, value));
            this.set_meaning(term, *label, Meaning::Label(copy, term));
            this.term(body, context)
        });
        self.rebuild(copy, outside)
    }

    pub(super) fn jump(
        &mut self,
        at: Term,
        label: BinderId,
        arguments: &[ExprId],
        context: Context,
    ) -> ExprId {
        let (copy, join) = match self.meaning(at, label) {
            Some(Meaning::Label(copy, join)) => (Some(copy), join),
            Some(Meaning::Continuation(join)) => (None, join),
            _ => unreachable!("a well-formed term binds the join points that it mentions"),
        };
        let source = self.source(join);
        let Expr::Join { parameters, value, .. } = &source.body[join.expr] else {
            unreachable!("only a join point is bound as one");
        };
        let pairs = parameters.iter().copied().zip(arguments.iter().map(|&it| at.child(it)));
        let Some(copy) = copy else {
            pairs.for_each(|(it, argument)| self.bind(join, it, Operand::Term(argument)));
            return self.term(join.child(*value), context);
        };
        let live = pairs.filter(|(parameter, _)| source.occurrences[*parameter].count() > 0);
        let arguments: Vec<_> = live.map(|(_, argument)| self.lazy(argument)).collect();
        self.out.jump(copy, arguments)
    }
}
