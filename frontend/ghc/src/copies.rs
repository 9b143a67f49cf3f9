//! Choosing which variants of a function are worth a copy of its code.
//!
//! Note [Merging variants]
//!
//! A thunk can be shared for one caller and not for another, and an export must serve callers that
//! share everything. Only a copy of `double` lets the last line here run without updates:
//!
//! ```text
//! double (x : xs) = 2 * x : double xs
//! table = double [1 ..]
//! total = sum (double [1 .. n])
//! ```
//!
//! Code that serves two variants has the weaker verdict on each thunk, and each of its calls goes
//! to code that serves both callees. Variants are merged when that loses no mark, and then in the
//! order of least loss until the copies fit the budget.

use std::ops::Range;

use thunkwise_core::Verdict;

/// Copies may add one part in this many to the code, or [`LEAST_BUDGET`] terms if that is more.
const BUDGET_DIVISOR: usize = 4;
const LEAST_BUDGET: usize = 400;

/// A definition in one context.
pub(crate) struct Variant {
    /// The definition. Variants are sorted by it.
    pub origin: usize,
    pub size: usize,
    /// The verdict on each candidate.
    pub thunks: Vec<Verdict>,
    /// The variant at each mention of a global, unless it is an import.
    pub callees: Vec<Option<usize>>,
}

pub(crate) struct Copies {
    variants: Vec<Variant>,
    /// An earlier variant that each was merged into, or itself.
    merged_into: Vec<usize>,
}

/// What a merge did.
#[derive(Default)]
struct Merge {
    lost_marks: usize,
    saved_terms: usize,
    /// Each variant that was merged, with the verdicts that its target had before.
    trail: Vec<(usize, Vec<Verdict>)>,
}

impl Copies {
    pub fn choose(variants: Vec<Variant>) -> Copies {
        let mut copies = Copies { merged_into: (0..variants.len()).collect(), variants };
        for variant in 0..copies.variants.len() {
            for earlier in copies.earlier(variant) {
                let merge = copies.merge(earlier, variant);
                if merge.lost_marks > 0 {
                    copies.undo(merge);
                }
            }
        }
        copies.fit_budget();
        copies
    }

    fn fit_budget(&mut self) {
        let firsts = self.variants.chunk_by(|a, b| a.origin == b.origin);
        let original: usize = firsts.map(|variants| variants[0].size).sum();
        let allowed = original + (original / BUDGET_DIVISOR).max(LEAST_BUDGET);
        let mut size: usize = self.kept().map(|copy| copy.size).sum();
        if size <= allowed {
            return;
        }
        let mut offers = Vec::new();
        for variant in 0..self.variants.len() {
            for earlier in self.earlier(variant) {
                if self.is_kept(earlier) && self.is_kept(variant) {
                    let merge = self.merge(earlier, variant);
                    offers.push((
                        merge.lost_marks as f64 / merge.saved_terms as f64,
                        earlier,
                        variant,
                    ));
                    self.undo(merge);
                }
            }
        }
        offers.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, earlier, variant) in offers {
            if size > allowed {
                size -= self.merge(earlier, variant).saved_terms;
            }
        }
    }

    /// The variants of the same definition that come before this one.
    fn earlier(&self, variant: usize) -> Range<usize> {
        let origin = self.variants[variant].origin;
        self.variants.partition_point(|it| it.origin < origin)..variant
    }

    fn is_kept(&self, variant: usize) -> bool {
        self.merged_into[variant] == variant
    }

    fn server(&self, mut variant: usize) -> usize {
        while !self.is_kept(variant) {
            variant = self.merged_into[variant];
        }
        variant
    }

    /// See Note [Merging variants].
    fn merge(&mut self, first: usize, second: usize) -> Merge {
        let (mut merge, mut pending) = (Merge::default(), vec![(first, second)]);
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.server(a), self.server(b));
            let (target, merged) = (a.min(b), a.max(b));
            let Ok([kept, gone]) = self.variants.get_disjoint_mut([target, merged]) else {
                continue;
            };
            merge.trail.push((merged, kept.thunks.clone()));
            merge.saved_terms += gone.size;
            for (own, &other) in kept.thunks.iter_mut().zip(&gone.thunks) {
                let was_marked = own.drag_free || other.drag_free;
                *own = own.join(other);
                merge.lost_marks += usize::from(was_marked && !own.drag_free);
            }
            pending.extend(kept.callees.iter().zip(&gone.callees).filter_map(|(a, b)| a.zip(*b)));
            self.merged_into[merged] = target;
        }
        merge
    }

    fn undo(&mut self, merge: Merge) {
        for (merged, thunks) in merge.trail.into_iter().rev() {
            self.variants[std::mem::replace(&mut self.merged_into[merged], merged)].thunks = thunks;
        }
    }

    /// The variants that get code, in order.
    pub fn kept(&self) -> impl Iterator<Item = &Variant> {
        self.variants.iter().enumerate().filter(|(at, _)| self.is_kept(*at)).map(|(_, it)| it)
    }

    /// Which copy of its definition serves a variant, from zero.
    pub fn number(&self, variant: usize) -> usize {
        self.earlier(self.server(variant)).filter(|&earlier| self.is_kept(earlier)).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn variant(origin: usize, size: usize, thunk: Verdict, callees: &[usize]) -> Variant {
        Variant {
            origin,
            size,
            thunks: vec![thunk],
            callees: callees.iter().map(|&it| Some(it)).collect(),
        }
    }

    /// A caller with the same verdicts in two variants, whose callee's variants differ.
    fn caller_and_callee(size: usize, second: Verdict) -> Copies {
        Copies::choose(vec![
            variant(0, size, Verdict::MANY, &[2]),
            variant(0, size, Verdict::MANY, &[3]),
            variant(1, size, Verdict::MANY, &[]),
            variant(1, size, second, &[]),
        ])
    }

    #[test]
    fn a_caller_is_copied_for_the_sake_of_its_callee() {
        let copies = caller_and_callee(10, Verdict::DRAG_FREE);
        assert_eq!([0, 1, 2, 3].map(|it| copies.number(it)), [0, 1, 0, 1]);
    }

    #[test]
    fn a_variant_without_marks_is_not_copied() {
        assert_eq!(caller_and_callee(10, Verdict::NEVER).kept().count(), 2);
        assert_eq!(caller_and_callee(10, Verdict::ONCE).kept().count(), 2);
    }

    #[test]
    fn past_the_budget_the_shared_code_has_no_mark() {
        let copies = caller_and_callee(10_000, Verdict::DRAG_FREE);
        assert_eq!(copies.kept().map(|it| it.thunks[0]).collect::<Vec<_>>(), [Verdict::MANY; 2]);
    }
}
