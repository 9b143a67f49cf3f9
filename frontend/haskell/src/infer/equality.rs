//! Equality constraints, and what a match on a GADT's constructor tells.
//!
//! Note [Refinement]
//!
//! A constructor stores `a ~ Int` like any other constraint. Where that is given, `a` is replaced by
//! `Int` in the type of every variable, pattern, dictionary and expected result, so unification
//! never meets it. Core has no equalities, so each replacement leaves a cast:
//!
//! ```haskell
//! data Tag a where Number :: Tag Int
//! next :: Tag a -> a -> a
//! next Number x = x + 1     -- cast @a (cast @Int x + 1)
//! ```
//!
//! To ignore a given equality is always sound. That is what happens to one that cannot hold, and to
//! one about a type that is still unknown.

use std::rc::Rc;

use thunkwise_core::{Tag, with_stack};

use super::Checker;
use crate::hir::Global;
use crate::typed::{Constructor, Term, TermId};
use crate::types::{Rigid, Shape, Ty, class_info};

/// What rigid variables stand for. None of them occurs on a right-hand side.
#[derive(Clone, Default)]
pub(super) struct Refinement(Rc<Vec<(Rigid, Ty)>>);

impl Refinement {
    fn apply(&self, ty: &Ty) -> Ty {
        match ty.shape() {
            _ if !ty.has_rigids() => ty.clone(),
            Shape::Rigid(rigid) => {
                self.0.iter().find(|it| it.0 == *rigid).map_or(ty, |it| &it.1).clone()
            }
            _ => ty.map(|part, _| self.apply(part)),
        }
    }

    /// Learns that two resolved types are equal. Of two variables, the older one stays.
    pub fn equate(&mut self, left: &Ty, right: &Ty) {
        let (left, right) = (self.apply(left), self.apply(right));
        match (left.shape(), right.shape()) {
            (Shape::Rigid(a), Shape::Rigid(b)) if a.id < b.id => self.replace(*b, left),
            (Shape::Rigid(rigid), _) => self.replace(*rigid, right),
            (_, Shape::Rigid(rigid)) => self.replace(*rigid, left),
            _ => {
                if let (Some((f, a)), Some((g, b))) =
                    (left.split_application(), right.split_application())
                {
                    with_stack(|| self.equate(&f, &g));
                    with_stack(|| self.equate(a, b));
                }
            }
        }
    }

    fn replace(&mut self, rigid: Rigid, by: Ty) {
        let only = Refinement(Rc::new(vec![(rigid, by.clone())]));
        let mut all: Vec<_> = self.0.iter().map(|(it, ty)| (*it, only.apply(ty))).collect();
        all.push((rigid, by.clone()));
        let mut is_cyclic = false;
        by.walk(&mut |part| is_cyclic |= *part == Shape::Rigid(rigid));
        if !is_cyclic && !all.iter().any(|it| it.1.is_too_large()) {
            self.0 = Rc::new(all);
        }
    }
}

/// The two sides of a constraint, if it is an equality.
pub(super) fn sides(constraint: &Ty) -> Option<(&Ty, &Ty)> {
    match constraint.as_con()? {
        (class, [left, right]) if class == Global::equality() => Some((left, right)),
        _ => None,
    }
}

impl Checker<'_> {
    pub(super) fn refinement(&self) -> Option<&Refinement> {
        self.givens.map(|it| &self.all_givens[it].refinement).filter(|it| !it.0.is_empty())
    }

    /// What `ty` is here, if the given equalities change it. See Note [Refinement].
    pub(super) fn refined(&mut self, ty: &Ty) -> Option<Ty> {
        let refinement = self.refinement()?.clone();
        let resolved = self.resolve(ty);
        Some(refinement.apply(&resolved)).filter(|it| *it != resolved)
    }

    /// The same, with a guess at what another definition's mistake leaves unknown.
    pub(super) fn as_seen_here(&mut self, ty: &Ty) -> Option<Ty> {
        let guessed = self.guessed(ty);
        self.refined(guessed.as_ref().unwrap_or(ty)).or(guessed)
    }

    /// A term of type `ty`, at the type that it has here.
    pub(super) fn refine(&mut self, (term, ty): (TermId, Ty)) -> (TermId, Ty) {
        match self.as_seen_here(&ty) {
            Some(ty) => (self.tree.add(Term::Cast(term, ty.clone()), self.tree.tag(term)), ty),
            None => (term, ty),
        }
    }

    /// Makes a term of type `expected` from one of the type that this is here.
    pub(super) fn refining(
        &mut self,
        expected: &Ty,
        make: impl FnOnce(&mut Self, &Ty) -> TermId,
    ) -> TermId {
        let Some(refined) = self.as_seen_here(expected) else { return make(self, expected) };
        let term = make(self, &refined);
        self.tree.add(Term::Cast(term, expected.clone()), self.tree.tag(term))
    }

    /// Makes two types equal. The dictionary that says so is empty.
    pub(super) fn equal(&mut self, left: &Ty, right: &Ty) -> TermId {
        let [found, expected] =
            [right, left].map(|it| self.refined(it).unwrap_or_else(|| it.clone()));
        self.unify(&found, &expected);
        let Some(class) = class_info(self.db, Global::equality().key(self.db)) else {
            return self.mistake();
        };
        let constructor = Constructor { data: &class.dictionary, index: 0 };
        let types = vec![left.clone(), right.clone()];
        self.tree.add(Term::Construct { constructor, types, fields: Vec::new() }, Tag::NONE)
    }
}
