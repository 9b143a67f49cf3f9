//! Going on around a mistake that lies in another definition.
//!
//! Note [Unknown types]
//!
//! A broken value without a signature has no type, and neither has a field whose type is not in
//! scope. Each use of one gets a fresh meta and a cast from Core's `any`, where everything counts as
//! used many times. So the definition around the use keeps its verdicts:
//!
//! ```haskell
//! data User = User Missing Int
//! age (User _ n) = n + 1
//! ```

use super::Checker;
use crate::typed::{Term, TermId};
use crate::types::{Shape, Ty};

impl Checker<'_> {
    /// `ty` with a meta for each unknown part, if it has any. See Note [Unknown types].
    pub(super) fn guessed(&mut self, ty: &Ty) -> Option<Ty> {
        if !ty.has_error() || self.broken.contains(&self.source.owner) {
            return None;
        }
        self.excused.insert(self.source.owner);
        Some(self.guess(ty))
    }

    fn guess(&mut self, ty: &Ty) -> Ty {
        match ty.shape() {
            Shape::Error => self.fresh(),
            _ if ty.has_error() => ty.map(|part, _| self.guess(part)),
            _ => ty.clone(),
        }
    }

    /// A use of a broken value that is declared as `forall a. a`.
    pub(super) fn untyped(&mut self, value: TermId) -> (TermId, Ty) {
        self.excused.insert(self.source.owner);
        let (value, ty) = (self.specialise(value, vec![Ty::error()], Vec::new()), self.fresh());
        (self.add(Term::Cast(value, ty.clone())), ty)
    }
}
