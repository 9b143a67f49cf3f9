//! The dictionaries that signatures and patterns bring into scope.

use rustc_hash::FxHashSet;
use thunkwise_core::Tag;

use super::Checker;
use super::equality::{Refinement, sides};
use crate::hir::Global;
use crate::typed::{Term, TermId, VarId};
use crate::types::{MOST_SUPERCLASSES, Ty, direct_superclasses};

/// The dictionaries that one signature or pattern brings into scope, with their superclasses.
pub(super) struct Givens {
    dictionaries: Vec<(Ty, TermId)>,
    /// What these and all outer equalities come to.
    pub refinement: Refinement,
    outer: Option<usize>,
}

impl Checker<'_> {
    pub(super) fn add_givens(&mut self, vars: &[VarId]) {
        if vars.is_empty() {
            return;
        }
        let mut dictionaries: Vec<_> =
            vars.iter().map(|&var| (self.resolve(&self.type_of(var)), self.mention(var))).collect();
        let mut refinement = self.refinement().cloned().unwrap_or_default();
        let mut seen: FxHashSet<Ty> = dictionaries.iter().map(|it| it.0.clone()).collect();
        let mut next = 0;
        while let Some((constraint, dictionary)) = dictionaries.get(next).cloned() {
            next += 1;
            if constraint.has_error() {
                self.give_up();
            }
            if let Some((left, right)) = sides(&constraint) {
                refinement.equate(left, right);
            }
            let Some((class, arguments)) = constraint.as_con() else { continue };
            for (index, superclass) in
                direct_superclasses(self.db, &constraint).into_iter().enumerate()
            {
                if seen.len() < MOST_SUPERCLASSES && seen.insert(superclass.clone()) {
                    let selector = self.tree.add(Term::Superclass { class, index }, Tag::NONE);
                    let term = self.specialise(selector, arguments.to_vec(), vec![dictionary]);
                    dictionaries.push((superclass, term));
                }
            }
        }
        self.all_givens.push(Givens { dictionaries, refinement, outer: self.givens });
        self.givens = Some(self.all_givens.len() - 1);
    }

    /// The dictionaries of `class` in scope, innermost first. `None` stands for a variable.
    pub(super) fn givens_of(&mut self, class: Option<Global>) -> Vec<(Ty, TermId)> {
        let (mut found, mut scope) = (Vec::new(), self.givens);
        while let Some(Givens { dictionaries, outer, .. }) = scope.map(|it| &self.all_givens[it]) {
            found.extend(dictionaries.iter().filter(|it| it.0.head() == class).cloned());
            scope = *outer;
        }
        let current = |(given, term)| {
            let (term, given) = self.refine((term, given));
            (self.resolve(&given), term)
        };
        found.into_iter().map(current).collect()
    }

    pub(super) fn given(&mut self, constraint: &Ty) -> Option<TermId> {
        let givens = self.givens_of(constraint.head());
        givens.into_iter().find(|it| it.0 == *constraint).map(|it| it.1)
    }
}
