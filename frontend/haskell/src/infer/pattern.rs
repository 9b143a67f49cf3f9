//! Patterns.

use thunkwise_core::{Name, Tag, name, with_stack};

use super::Checker;
use crate::hir::{self, ConstructorName};
use crate::typed::{Constructor, ConstructorPat, Pat, PatId, VarId};
use crate::types::{Fault, Shape, Ty};

impl<'db> Checker<'db> {
    /// Checks a pattern. What it brings into scope stays there until the caller leaves.
    pub(super) fn pattern(&mut self, pat: hir::PatId, ty: &Ty) -> PatId {
        let is_variable =
            matches!(self.source.arena[pat], hir::Pat::Variable(_) | hir::Pat::Wildcard);
        let refined = if is_variable { None } else { self.as_seen_here(ty) };
        let ty = refined.as_ref().unwrap_or(ty);
        if self.needs_instance(pat, ty) {
            return self.at(pat, |this| this.instantiating_pattern(pat, ty));
        }
        let typed = with_stack(|| self.at(pat, |this| this.pattern_form(pat, ty)));
        if !self.options.is_safe || !matches!(self.tree[typed], Pat::Constructor(_)) {
            return typed;
        }
        // By this binder Safe finds the cell that a destructive pattern frees.
        let matched = self.tree.add_var(name!("matched"), ty.clone(), self.source.tagger.tag(pat));
        let matched = self.tree.add_pat(Pat::Variable(matched));
        self.tree.add_pat(Pat::Both(matched, typed))
    }

    /// Whether the pattern looks into a polymorphic value, and does not just name it.
    fn needs_instance(&mut self, pat: hir::PatId, ty: &Ty) -> bool {
        use hir::Pat::{Constructor, List, Literal, NPlusK, Record, Tuple};
        matches!(
            self.source.arena[pat],
            Constructor(..) | Record(..) | Tuple(_) | List(_) | Literal(_) | NPlusK(..)
        ) && matches!(self.metas.shallow(ty).shape(), Shape::Forall { .. })
    }

    /// Matches a polymorphic value by a view that gives it its types and dictionaries.
    fn instantiating_pattern(&mut self, pat: hir::PatId, ty: &Ty) -> PatId {
        let subject = self.temporary(name!("x"), ty.clone());
        let mention = self.mention(subject);
        let (instance, result) = self.instantiate(mention, ty);
        let function = self.lambda(vec![subject], instance, Tag::NONE);
        let pat = self.pattern(pat, &result);
        self.tree.add_pat(Pat::View { function, subject: ty.clone(), result, pat })
    }

    /// A whole pattern of a function, lambda, `case` or statement, which `Strict` gives a bang.
    pub(super) fn outer_pattern(&mut self, pat: hir::PatId, ty: &Ty) -> PatId {
        match self.source.arena[pat] {
            _ if !self.source.is_strict => self.pattern(pat, ty),
            hir::Pat::Lazy(inner) => self.pattern(inner, ty),
            _ => {
                let inner = self.pattern(pat, ty);
                self.tree.add_pat(Pat::Bang(inner))
            }
        }
    }

    fn pattern_form(&mut self, pat: hir::PatId, ty: &Ty) -> PatId {
        let mut typed = match &self.source.arena[pat] {
            hir::Pat::Wildcard => Pat::Wildcard,
            hir::Pat::Variable(local) => Pat::Variable(self.bind_var(self.var(*local), ty)),
            hir::Pat::As(local, inner) => {
                let whole = Pat::Variable(self.bind_var(self.var(*local), ty));
                Pat::Both(self.tree.add_pat(whole), self.pattern(*inner, ty))
            }
            hir::Pat::Bang(inner) => Pat::Bang(self.pattern(*inner, ty)),
            hir::Pat::Lazy(inner) => self.lazy_pattern(*inner, ty),
            hir::Pat::View(function, inner) => {
                let result = self.fresh();
                let function = self.check(*function, &Ty::function(ty.clone(), result.clone()));
                let pat = self.pattern(*inner, &result);
                Pat::View { function, subject: ty.clone(), result, pat }
            }
            hir::Pat::Literal(literal) => return self.literal_pattern(literal, ty),
            hir::Pat::NPlusK(local, k) => {
                let variable = Pat::Variable(self.bind_var(self.var(*local), ty));
                let variable = self.tree.add_pat(variable);
                return self.n_plus_k(variable, k, ty);
            }
            hir::Pat::Annotated(inner, written) => {
                let written = self.pattern_signature(*written);
                self.unify(&written, ty);
                return self.pattern(*inner, &written);
            }
            hir::Pat::List(elements) => {
                let ty = self.expect_list(ty);
                let elements = elements.iter().map(|&it| self.pattern(it, &ty)).collect();
                return self.list_pattern(elements, &ty);
            }
            hir::Pat::Tuple(parts) => {
                self.positional(ConstructorName::tuple(parts.len()), parts, ty)
            }
            hir::Pat::Constructor(name, parts) => self.positional(*name, parts, ty),
            hir::Pat::Record(name, fields) => self.record_pattern(*name, fields, ty),
        };
        if let Pat::Constructor(it) = &mut typed {
            it.tag = self.source.tagger.tag(pat);
        }
        self.tree.add_pat(typed)
    }

    /// The variable that a pattern binds: `var`, or within a lazy pattern a stand-in for it.
    pub(super) fn bind_var(&mut self, var: VarId, ty: &Ty) -> VarId {
        if self.selection.is_none() {
            self.tree[var].ty = ty.clone();
            return var;
        }
        let stand_in = self.temporary(self.tree[var].name, ty.clone());
        self.selection.get_or_insert_default().push((stand_in, var));
        stand_in
    }

    pub(super) fn list_pattern(&mut self, elements: Vec<PatId>, element: &Ty) -> PatId {
        let (nil, cons) = (self.wired(ConstructorName::nil()), self.wired(ConstructorName::cons()));
        let end = self.plain_pattern(nil, vec![element.clone()], []);
        let cell = |rest, first| self.plain_pattern(cons, vec![element.clone()], [first, rest]);
        elements.into_iter().rfold(end, cell)
    }

    /// Gives the variables of a broken pattern a type that causes no more errors.
    fn broken_pattern(&mut self, parts: impl Iterator<Item = hir::PatId>) -> Pat<'db> {
        self.give_up();
        parts.for_each(|part| _ = self.pattern(part, &Ty::error()));
        Pat::Wildcard
    }

    fn positional(&mut self, name: ConstructorName, parts: &[hir::PatId], ty: &Ty) -> Pat<'db> {
        let Some(constructor) = self.constructor(name) else {
            return self.broken_pattern(parts.iter().copied());
        };
        let (expected, found) = (constructor.info().fields.len(), parts.len());
        if expected != found {
            let fields = if expected == 1 { "field" } else { "fields" };
            let message = format!("`{}` has {expected} {fields}, but is given {found}", name.name);
            self.error(Fault::Pattern, message);
            return self.broken_pattern(parts.iter().copied());
        }
        self.constructor_pattern(constructor, parts.iter().copied().enumerate(), ty)
    }

    fn record_pattern(
        &mut self,
        name: ConstructorName,
        fields: &[(Name, hir::PatId)],
        ty: &Ty,
    ) -> Pat<'db> {
        let parts = fields.iter().map(|field| field.1);
        let constructor = self.constructor(name);
        match constructor.and_then(|it| Some((it, self.field_positions(it, fields)?))) {
            Some((it, at)) => self.constructor_pattern(it, at.into_iter().zip(parts), ty),
            None => self.broken_pattern(parts),
        }
    }

    fn constructor_pattern(
        &mut self,
        constructor: Constructor<'db>,
        fields: impl Iterator<Item = (usize, hir::PatId)>,
        ty: &Ty,
    ) -> Pat<'db> {
        let (data, info) = (constructor.data, constructor.info());
        if info.hides_something() && self.selection.is_some() {
            let message =
                format!("`{}` is existential: match it with `case`, not lazily", info.name);
            self.error(Fault::Pattern, message);
        }
        let arguments = self.expect_data(data.name, data.parameters.len(), ty);
        let mut pat = self.open_constructor(constructor, arguments);
        for (position, field) in fields {
            let position = info.context.len() + position;
            pat.parts.push((position, self.pattern(field, &pat.stored[position])));
        }
        Pat::Constructor(Box::new(pat))
    }

    /// A pattern that so far binds only what the constructor hides, which comes into scope.
    pub(super) fn open_constructor(
        &mut self,
        constructor: Constructor<'db>,
        arguments: Vec<Ty>,
    ) -> ConstructorPat<'db> {
        let info = constructor.info();
        self.level += u32::from(!info.existentials.is_empty());
        let existentials: Vec<_> =
            info.existentials.iter().map(|&name| self.fresh_rigid(name, self.level)).collect();
        let types = [arguments.clone(), Ty::rigids(&existentials)].concat();
        let stored: Vec<Ty> = info.stored().map(|ty| ty.instantiate(&types)).collect();
        let dictionaries = self.give(stored[..info.context.len()].iter().cloned()).into_iter();
        let parts =
            dictionaries.map(|it| self.tree.add_pat(Pat::Variable(it))).enumerate().collect();
        let ty = Ty::con(constructor.data.name, arguments);
        ConstructorPat { constructor, ty, existentials, stored, parts, tag: Tag::NONE }
    }

    /// Whether a match can fail, so that `do` needs `fail` for it.
    pub(super) fn is_refutable(&self, pat: PatId) -> bool {
        with_stack(|| match &self.tree[pat] {
            Pat::Wildcard | Pat::Variable(_) | Pat::Lazy(..) => false,
            Pat::Char(_) | Pat::Compare { .. } => true,
            Pat::Both(first, second) => self.is_refutable(*first) || self.is_refutable(*second),
            Pat::Bang(pat) | Pat::View { pat, .. } => self.is_refutable(*pat),
            Pat::Constructor(it) => {
                it.constructor.data.constructors.len() > 1
                    || it.parts.iter().any(|part| self.is_refutable(part.1))
            }
        })
    }
}
