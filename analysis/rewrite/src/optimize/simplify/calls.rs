//! Lambdas that meet their arguments, and calls that are unfolded.

use std::rc::Rc;

use thunkwise_core::{Allocation, BinderId, Expr, ExprId, Name, Tag};

use super::bindings::{Known, Meaning};
use super::context::{Context, Operand, Step};
use super::offers::Offer;
use super::{Simplifier, Source, Term};
use crate::optimize::terms;

/// The size up to which a function is always unfolded.
const SMALL: usize = 24;
/// The size up to which it is unfolded where a lambda or a constructor may then vanish.
pub(super) const PROMISING: usize = 80;
/// Recursion through a data type would be unfolded for ever. These two limits end it: on nested
/// unfoldings, and on the terms that one definition may have before it stops growing.
const DEEPEST: u32 = 16;
const LARGEST_COPY: usize = 30_000;

impl Simplifier<'_> {
    pub(super) fn type_lambda(
        &mut self,
        body: Term,
        variables: &[Name],
        mut context: Context,
    ) -> ExprId {
        let types = context.pop_types(variables.len());
        let (given, rest) = variables.split_at(types.len());
        let body = self.with_types(body, given, &types);
        if rest.is_empty() {
            return self.term(body, context);
        }
        let (body, mut variables) = self.rename_types(body, rest);
        let mut copy = self.alone(body);
        if let Expr::TypeLambda { variables: more, body: inner } = &self.out.body()[copy] {
            variables.extend(more);
            copy = *inner;
        }
        let copy = self.out.type_lambda(variables, copy);
        self.rebuild(copy, context)
    }

    pub(super) fn lambda(
        &mut self,
        body: Term,
        mut parameters: &[BinderId],
        tag: Tag,
        mut context: Context,
    ) -> ExprId {
        while let Some((&first, rest)) = parameters.split_first()
            && let Some(argument) = context.pop_argument()
        {
            self.bind(body, first, argument);
            (parameters, self.has_changed) = (rest, true);
        }
        if parameters.is_empty() {
            return self.term(body, context);
        }
        let mut parameters: Vec<_> = parameters.iter().map(|&it| self.keep(body, it)).collect();
        self.place.lambdas += 1;
        let mut body = self.alone(body);
        self.place.lambdas -= 1;
        if let Expr::Lambda { parameters: more, body: inner } = &self.out.body()[body] {
            parameters.extend(more);
            body = *inner;
        }
        let copy = self.out.add(Expr::Lambda { parameters, body }, tag);
        if matches!(context.next(), Some(Step::Case(_) | Step::Dispatch(_))) {
            let name = self.name(copy, |this| this.temporary(this.type_of_copy(copy)));
            return self.atom(name, tag, context);
        }
        self.rebuild(copy, context)
    }

    pub(super) fn global(
        &mut self,
        name: Name,
        tag: Tag,
        is_forced: bool,
        context: Context,
    ) -> ExprId {
        let depth = self.depth;
        let source = if is_forced {
            Some(Rc::new(Source::new(self.bench.definition(name).body.clone())))
        } else {
            self.offers.get(name).filter(|it| self.accepts(it, depth, &context)).map(Offer::take)
        };
        let Some(source) = source else {
            let copy = self.out.add(Expr::Global(name), tag);
            return self.rebuild(copy, context);
        };
        self.has_changed = true;
        if !is_forced && context.is_call() && depth == 0 {
            self.unfolded.push((tag, name));
        }
        let site = match context.effective().last() {
            Some(&Step::Argument(_, site)) => site,
            _ => Tag::NONE,
        };
        let term = self.enter(source, depth + 1);
        let copy = self.term(term, context);
        // Notes about a wrapper's callee belong to the place that called the wrapper.
        if site != Tag::NONE && terms::is_thunk(self.out.body(), copy) {
            self.out.tagged(copy, site);
        }
        copy
    }

    fn accepts(&self, offer: &Offer, depth: u32, context: &Context) -> bool {
        let Source { body, size, .. } = &*offer.source;
        if terms::is_atom(body, body.root()) {
            return true;
        }
        let (given, wanted) = (context.arguments().count(), offer.arguments);
        let is_used = context.effective().nth(wanted).is_some_and(|step| match step {
            Step::Case(case) => case.has_patterns,
            _ => true,
        });
        let is_promising = || is_used || context.arguments().any(|it| self.is_value(it));
        given >= wanted
            && depth < DEEPEST
            && self.out.body().expr_count() < LARGEST_COPY
            && (offer.is_only_call() || *size <= SMALL || *size <= PROMISING && is_promising())
    }

    /// Whether an argument is known to be a function or a cell.
    fn is_value(&self, operand: Operand) -> bool {
        match operand {
            Operand::Term(term) => {
                let body = &self.frames[term.frame].source.body;
                match terms::variable(body, term.expr).and_then(|it| self.meaning(term, it)) {
                    Some(Meaning::Atom(atom)) => self.is_value(Operand::Atom(atom)),
                    _ => body.allocation(term.expr) == Allocation::Value,
                }
            }
            Operand::Atom(atom) => terms::variable(self.out.body(), atom)
                .and_then(|it| self.known.get(&it))
                .is_some_and(|known| matches!(known, Known::Partial(_))),
        }
    }
}
