//! What is done with the value of a term.

use std::rc::Rc;

use thunkwise_core::{ExprId, Tag, Type, TypeKind};

use super::cases::Case;
use super::joins::Dispatch;
use super::{Simplifier, Term};

/// What stands in a lazy position.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Term(Term),
    /// An atom of the copy. Each use copies it again.
    Atom(ExprId),
}

#[derive(Clone)]
pub(super) enum Step {
    Type(Type),
    /// With the tag of the application.
    Argument(Operand, Tag),
    Cast(Type),
    Case(Case),
    /// Nothing follows this step.
    Dispatch(Rc<Dispatch>),
}

/// The steps, of which the last is taken first.
#[derive(Clone, Default)]
pub(super) struct Context(pub Vec<Step>);

impl Context {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn next(&self) -> Option<&Step> {
        self.0.last()
    }

    pub fn pop(&mut self) -> Option<Step> {
        self.0.pop()
    }

    pub fn push_arguments(&mut self, arguments: Vec<Operand>, tag: Tag) {
        self.0.extend(arguments.into_iter().rev().map(|it| Step::Argument(it, tag)));
    }

    pub fn pop_argument(&mut self) -> Option<Operand> {
        let Some(&Step::Argument(argument, _)) = self.next() else { return None };
        self.pop().map(|_| argument)
    }

    pub fn push_types(&mut self, types: Vec<Type>) {
        self.0.extend(types.into_iter().rev().map(Step::Type));
    }

    pub fn pop_types(&mut self, most: usize) -> Vec<Type> {
        let mut types = Vec::new();
        while types.len() < most
            && let Some(Step::Type(ty)) = self.0.pop_if(|it| matches!(it, Step::Type(_)))
        {
            types.push(ty);
        }
        types
    }

    /// Two casts in a row are one, and none if they lead back.
    pub fn push_cast(&mut self, from: &Type, mut to: Type) {
        if let Some(Step::Cast(outer)) = self.0.pop_if(|it| matches!(it, Step::Cast(_))) {
            to = outer;
        }
        if !from.is_equivalent(&to) {
            self.0.push(Step::Cast(to));
        }
    }

    /// The steps that exist at run time, in the order in which they are taken.
    pub fn effective(&self) -> impl Iterator<Item = &Step> {
        self.0.iter().rev().filter(|it| !matches!(it, Step::Type(_) | Step::Cast(_)))
    }

    /// The arguments that come first.
    pub fn arguments(&self) -> impl Iterator<Item = Operand> {
        self.effective().map_while(|step| match step {
            Step::Argument(argument, _) => Some(*argument),
            _ => None,
        })
    }

    pub fn is_call(&self) -> bool {
        self.arguments().next().is_some()
    }
}

impl Simplifier<'_> {
    /// The type of a term in `context`, where `own` gives its type without.
    pub(super) fn result_type(&self, context: &Context, own: impl FnOnce(&Self) -> Type) -> Type {
        let stated = |(position, step): (usize, &Step)| match step {
            Step::Cast(ty) | Step::Case(Case { ty, .. }) => Some((position, ty.clone())),
            Step::Dispatch(dispatch) => Some((position, dispatch.ty.clone())),
            _ => None,
        };
        let last = context.0.iter().enumerate().find_map(stated);
        let (rest, ty) = last.unwrap_or_else(|| (context.0.len(), own(self)));
        context.0[..rest].iter().rfold(ty, |ty, step| match (step, ty.kind()) {
            (Step::Type(argument), _) => {
                ty.instantiate(std::slice::from_ref(argument)).unwrap_or_else(Type::any)
            }
            (_, TypeKind::Function(_, result)) => result.clone(),
            _ => Type::any(),
        })
    }
}
