//! Opening a `forall`: with metas where a value is used, with rigid variables where it is defined.

use thunkwise_core::{Name, Tag, name};

use super::Checker;
use crate::hir::{Type, TypeId};
use crate::typed::{Term, TermId, VarId};
use crate::types::{Converter, Rigid, Shape, Ty, free_variables};

/// The type variables and dictionaries that a term is abstracted over.
#[derive(Clone, Default)]
pub(super) struct Abstraction {
    pub rigids: Vec<Rigid>,
    pub dictionaries: Vec<VarId>,
}

impl Checker<'_> {
    /// Gives the leading `forall`s of a term's type their arguments.
    pub(super) fn instantiate(&mut self, term: TermId, ty: &Ty) -> (TermId, Ty) {
        self.instantiate_with(term, ty, &mut Vec::new())
    }

    /// The same, taking arguments from the end of `written` while it has any.
    pub(super) fn instantiate_with(
        &mut self,
        mut term: TermId,
        ty: &Ty,
        written: &mut Vec<Ty>,
    ) -> (TermId, Ty) {
        let mut ty = self.metas.shallow(ty);
        while let Shape::Forall { names, context, body } = ty.shape() {
            let taken = written.len().saturating_sub(names.len());
            let mut types: Vec<Ty> = written.drain(taken..).rev().collect();
            types.extend(self.fresh_arguments(names.len() - types.len()));
            let dictionaries = context.iter().map(|it| self.want(it.instantiate(&types))).collect();
            ty = self.metas.shallow(&body.instantiate(&types));
            term = self.specialise(term, types, dictionaries);
        }
        (term, ty)
    }

    /// Enters `forall names. context => ...`. The caller [leaves](Checker::leave) it.
    pub(super) fn assume(
        &mut self,
        names: &[Name],
        context: &[Ty],
        is_scoped: bool,
    ) -> Abstraction {
        self.level += 1;
        let rigids: Vec<Rigid> = names.iter().map(|&it| self.fresh_rigid(it, self.level)).collect();
        let types = Ty::rigids(&rigids);
        if is_scoped && self.options.scoped_type_variables {
            self.type_variables.extend(names.iter().copied().zip(types.iter().cloned()));
        }
        let dictionaries = self.give(context.iter().map(|it| it.instantiate(&types)));
        Abstraction { rigids, dictionaries }
    }

    /// Brings a dictionary for each constraint into scope.
    pub(super) fn give(&mut self, context: impl Iterator<Item = Ty>) -> Vec<VarId> {
        let dictionaries: Vec<VarId> = context.map(|it| self.temporary(name!("d"), it)).collect();
        self.add_givens(&dictionaries);
        dictionaries
    }

    /// Enters the leading `forall` of `ty`, if there is one, and leaves in `ty` what is under it.
    pub(super) fn enter_forall(&mut self, ty: &mut Ty, is_scoped: bool) -> Option<Abstraction> {
        *ty = self.metas.shallow(ty);
        let Shape::Forall { names, context, body } = ty.shape() else { return None };
        let abstraction = self.assume(names, context, is_scoped);
        *ty = body.instantiate(&Ty::rigids(&abstraction.rigids));
        Some(abstraction)
    }

    pub(super) fn abstracted(&mut self, over: &Abstraction, body: TermId) -> TermId {
        let term = self.lambda(over.dictionaries.clone(), body, Tag::NONE);
        if over.rigids.is_empty() {
            return term;
        }
        self.tree.add(Term::TypeLambda(over.rigids.clone(), term), self.tree.tag(term))
    }

    /// Makes a term of type `expected` from one of the type under its leading `forall`s.
    pub(super) fn under_foralls(
        &mut self,
        expected: &Ty,
        is_scoped: bool,
        make: impl FnOnce(&mut Self, &Ty) -> TermId,
    ) -> TermId {
        let (scope, mut ty, mut layers) = (self.scope(), expected.clone(), Vec::new());
        while let Some(layer) = self.enter_forall(&mut ty, is_scoped && layers.is_empty()) {
            layers.push(layer);
        }
        let body = make(self, &ty);
        self.leave(scope);
        layers.iter().rfold(body, |body, layer| self.abstracted(layer, body))
    }

    /// Uses a term of type `found` where one of type `expected` is needed.
    pub(super) fn subsume(&mut self, term: TermId, found: &Ty, expected: &Ty) -> TermId {
        self.under_foralls(expected, false, |this, expected| {
            let (term, found) = this.instantiate(term, found);
            this.unify(&found, expected);
            term
        })
    }

    fn convert(&mut self, ty: TypeId, convert: impl FnOnce(&mut Converter<'_>) -> Ty) -> Ty {
        let arena = self.source.arena;
        let (mut pending, mut wildcards) = (vec![ty], 0);
        while let Some(next) = pending.pop() {
            wildcards += usize::from(arena[next] == Type::Wildcard);
            arena[next].for_each_child(|child| pending.push(child));
        }
        let wildcards = self.fresh_arguments(wildcards);
        let mut converter = Converter::new(self.db, self.source.owner, arena);
        (converter.scoped, converter.wildcards) = (&self.type_variables, wildcards);
        let converted = convert(&mut converter);
        converter.errors.into_iter().for_each(|error| self.report(error));
        if converted.has_error() {
            self.give_up();
        }
        self.refined(&converted).unwrap_or(converted)
    }

    /// A signature, and whether its variables scope over what it describes.
    pub(super) fn signature(&mut self, ty: TypeId) -> (Ty, bool) {
        let is_scoped = matches!(self.source.arena[ty], Type::Forall(..));
        (self.convert(ty, |it| it.signature(ty)), is_scoped)
    }

    /// The type after `@`.
    pub(super) fn type_argument(&mut self, ty: TypeId) -> Ty {
        self.convert(ty, |it| it.ty(ty))
    }

    /// The signature of a pattern, which binds the variables that are not in scope yet.
    pub(super) fn pattern_signature(&mut self, ty: TypeId) -> Ty {
        let mut names = Vec::new();
        free_variables(self.source.arena, ty, &mut names);
        names.retain(|name| self.type_variables.iter().all(|it| it.0 != *name));
        let types = self.fresh_arguments(names.len());
        self.type_variables.extend(names.into_iter().zip(types));
        self.convert(ty, |it| it.signature(ty))
    }
}
