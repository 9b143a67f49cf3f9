//! Lazy patterns and pattern bindings: one shared thunk, and a thunk that selects each variable.
//!
//! Note [Selecting from a lazy pattern]
//!
//! The first variable to be demanded matches the whole pattern, and no later one matches it again.
//! A flat pattern is its own record of the match. A nested one leaves a tuple behind:
//!
//! ```haskell
//! (a, b)   = e    -- t = e;                            a = case t of (a, _) -> a
//! (a : [b]) = e   -- t = case e of a : [b] -> (a, b);  a = case t of (a, _) -> a
//! [a]      = e    --                                   a = case e of [a] -> a
//! ```

use thunkwise_core::{Tag, name};

use super::Checker;
use crate::hir::{self, ConstructorName};
use crate::typed::{Pat, PatId, TermId, VarId};
use crate::types::Ty;

/// A pattern whose variables are bound elsewhere.
pub(super) struct Selection {
    pub pat: PatId,
    pub ty: Ty,
    /// The stand-in within the pattern, and the variable that selects it.
    pub variables: Vec<(VarId, VarId)>,
}

impl<'db> Checker<'db> {
    pub(super) fn selection(&mut self, pat: hir::PatId, ty: &Ty) -> Selection {
        let outer = self.selection.replace(Vec::new());
        let pat = self.pattern(pat, ty);
        let variables = std::mem::replace(&mut self.selection, outer).unwrap_or_default();
        Selection { pat, ty: ty.clone(), variables }
    }

    pub(super) fn lazy_pattern(&mut self, pat: hir::PatId, ty: &Ty) -> Pat<'db> {
        let mut selection = self.selection(pat, ty);
        for (stand_in, var) in &mut selection.variables {
            *var = self.bind_var(*var, &self.type_of(*stand_in));
        }
        let (whole, shared) =
            (self.temporary(name!("p"), ty.clone()), self.temporary(name!("p"), ty.clone()));
        let value = self.mention(whole);
        Pat::Lazy(whole, self.selectors(&selection, value, shared))
    }

    /// The bindings that match `value`, each after those it uses. `shared` is bound if it is needed.
    /// See Note [Selecting from a lazy pattern].
    pub(super) fn selectors(
        &mut self,
        selection: &Selection,
        value: TermId,
        shared: VarId,
    ) -> Vec<(VarId, TermId)> {
        let Selection { pat, ty, variables } = selection;
        let tag = Some(self.tree.tag(value)).filter(|&it| it != Tag::NONE).unwrap_or(self.tag());
        if let &[(stand_in, var)] = &variables[..] {
            let (part, part_type) = (self.mention(stand_in), self.type_of(stand_in));
            return vec![(var, self.select((value, ty.clone()), (*pat, part), &part_type, tag))];
        }
        let (pat, ty, value) = if variables.is_empty() || self.is_flat(*pat) {
            (*pat, ty.clone(), value)
        } else {
            let tuple = self.wired(ConstructorName::tuple(variables.len()));
            let types: Vec<Ty> = variables.iter().map(|it| self.type_of(it.0)).collect();
            let parts = variables.iter().map(|it| self.mention(it.0)).collect();
            let (built, tuple_type) =
                (self.construct(tuple, types.clone(), parts), Ty::tuple(types.clone()));
            let value = self.select((value, ty.clone()), (*pat, built), &tuple_type, tag);
            let parts: Vec<_> =
                variables.iter().map(|it| self.tree.add_pat(Pat::Variable(it.0))).collect();
            (self.plain_pattern(tuple, types, parts), tuple_type, value)
        };
        self.tree[shared].ty = ty.clone();
        let mut bindings = vec![(shared, value)];
        for &(stand_in, var) in variables {
            let (whole, part) = ((self.mention(shared), ty.clone()), self.mention(stand_in));
            let selector =
                self.select(whole, (pat, part), &self.type_of(stand_in), self.tree[var].tag);
            bindings.push((var, selector));
        }
        bindings
    }

    fn select(&mut self, subject: (TermId, Ty), row: (PatId, TermId), ty: &Ty, tag: Tag) -> TermId {
        let otherwise = self.failure("Non-exhaustive patterns in a lazy binding", None, ty);
        let term = self.match_one(subject, row, otherwise, ty);
        self.tree.set_tag(term, tag);
        term
    }

    /// Whether matching examines one cell and nothing else.
    fn is_flat(&self, pat: PatId) -> bool {
        let is_plain = |pat: PatId| matches!(self.tree[pat], Pat::Wildcard | Pat::Variable(_));
        match &self.tree[pat] {
            Pat::Constructor(it) => it.parts.iter().all(|part| is_plain(part.1)),
            Pat::Both(first, second) => is_plain(*first) && self.is_flat(*second),
            _ => false,
        }
    }
}
