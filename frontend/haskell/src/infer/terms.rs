//! Building typed terms.

use thunkwise_core::{Name, Tag};

use super::Checker;
use crate::hir::{ConstructorName, Global};
use crate::typed::{Constructor, ConstructorPat, Match, Pat, PatId, Row, Term, TermId, VarId};
use crate::types::known::Known;
use crate::types::{Fault, Ty, data_info};

impl<'db> Checker<'db> {
    /// The tag of the node being checked.
    pub(super) fn tag(&self) -> Tag {
        self.source.tagger.tag(self.at)
    }

    pub(super) fn add(&mut self, term: Term<'db>) -> TermId {
        self.tree.add(term, self.tag())
    }

    /// A term of any type, in an owner that is given up on.
    pub(super) fn mistake(&mut self) -> TermId {
        self.give_up();
        self.add(Term::Unknown(Ty::error()))
    }

    /// A variable that the source does not name.
    pub(super) fn temporary(&mut self, name: Name, ty: Ty) -> VarId {
        self.tree.add_var(name, ty, Tag::NONE)
    }

    /// A use of a variable that is no occurrence in the source.
    pub(super) fn mention(&mut self, var: VarId) -> TermId {
        self.use_var(var, Tag::NONE)
    }

    pub(super) fn use_var(&mut self, var: VarId, tag: Tag) -> TermId {
        let term = self.tree.add(Term::Variable(var), tag);
        self.tree[var].is_used = true;
        if self.tree[var].is_open {
            self.open_uses.push((var, term));
        }
        term
    }

    pub(super) fn type_of(&self, var: VarId) -> Ty {
        self.tree[var].ty.clone()
    }

    pub(super) fn apply(&mut self, function: TermId, arguments: Vec<TermId>) -> TermId {
        if arguments.is_empty() { function } else { self.add(Term::Apply(function, arguments)) }
    }

    pub(super) fn lambda(&mut self, parameters: Vec<VarId>, body: TermId, tag: Tag) -> TermId {
        if parameters.is_empty() {
            body
        } else {
            self.tree.add(Term::Lambda(parameters, body), tag)
        }
    }

    /// `term @types dictionaries`, with the tag that `term` has.
    pub(super) fn specialise(
        &mut self,
        mut term: TermId,
        types: Vec<Ty>,
        dictionaries: Vec<TermId>,
    ) -> TermId {
        let tag = self.tree.tag(term);
        if !types.is_empty() {
            term = self.tree.add(Term::TypeApply(term, types), tag);
        }
        if !dictionaries.is_empty() {
            term = self.tree.add(Term::Apply(term, dictionaries), tag);
        }
        term
    }

    pub(super) fn failure(
        &mut self,
        problem: &'static str,
        subject: Option<Name>,
        ty: &Ty,
    ) -> TermId {
        self.tree.add(Term::Failure { problem, subject, ty: ty.clone() }, Tag::NONE)
    }

    /// `case subject of { pat -> body; _ -> otherwise }`, of type `ty`.
    pub(super) fn match_one(
        &mut self,
        subject: (TermId, Ty),
        (pat, body): (PatId, TermId),
        otherwise: TermId,
        ty: &Ty,
    ) -> TermId {
        let rows = vec![Row { pats: vec![pat], body, next: None }];
        self.match_rows(vec![subject], rows, otherwise, ty)
    }

    pub(super) fn match_rows(
        &mut self,
        subjects: Vec<(TermId, Ty)>,
        rows: Vec<Row>,
        otherwise: TermId,
        ty: &Ty,
    ) -> TermId {
        self.add(Term::Match(Box::new(Match { subjects, rows, otherwise, ty: ty.clone() })))
    }

    pub(super) fn constructor(&self, name: ConstructorName) -> Option<Constructor<'db>> {
        let data = data_info(self.db, name.ty.key(self.db))?;
        Some(Constructor { data, index: data.position(name.name)? })
    }

    /// A constructor of lists or tuples.
    pub(super) fn wired(&self, name: ConstructorName) -> Constructor<'db> {
        self.constructor(name).expect("lists and tuples are always declared")
    }

    pub(super) fn construct(
        &mut self,
        constructor: Constructor<'db>,
        types: Vec<Ty>,
        fields: Vec<TermId>,
    ) -> TermId {
        self.add(Term::Construct { constructor, types, fields })
    }

    /// A pattern for all the fields of a constructor that hides nothing.
    pub(super) fn plain_pattern(
        &mut self,
        constructor: Constructor<'db>,
        arguments: Vec<Ty>,
        fields: impl IntoIterator<Item = PatId>,
    ) -> PatId {
        let stored = constructor.info().stored().map(|ty| ty.instantiate(&arguments)).collect();
        let (ty, existentials) = (Ty::con(constructor.data.name, arguments), Vec::new());
        let parts = fields.into_iter().enumerate().collect();
        let pat = ConstructorPat { constructor, ty, existentials, stored, parts, tag: Tag::NONE };
        self.tree.add_pat(Pat::Constructor(Box::new(pat)))
    }

    fn or_missing(&mut self, known: Known, found: Option<Global>) -> Option<Global> {
        if found.is_none() {
            self.error(Fault::Declaration, format!("the bundled library lacks `{}`", known.name));
        }
        found
    }

    pub(super) fn known_type(&mut self, known: Known) -> Option<Global> {
        let found = *self.known.entry(known).or_insert_with(|| known.ty(self.db));
        self.or_missing(known, found)
    }

    /// The library's function `known`, at the type `expected`.
    pub(super) fn known_value(&mut self, known: Known, expected: &Ty) -> TermId {
        let found = *self.known.entry(known).or_insert_with(|| known.value(self.db));
        let Some(global) = self.or_missing(known, found) else { return self.mistake() };
        let (term, ty) = self.global(global);
        self.subsume(term, &ty, expected)
    }

    /// Applies the library's function `known` to arguments of the given types.
    pub(super) fn call(
        &mut self,
        known: Known,
        arguments: &[(TermId, &Ty)],
        result: &Ty,
    ) -> TermId {
        let ty = Ty::functions(arguments.iter().map(|it| it.1.clone()), result.clone());
        let function = self.known_value(known, &ty);
        self.apply(function, arguments.iter().map(|it| it.0).collect())
    }
}
