//! Structures that one use holds while another walks them.
//!
//! Note [Whose spine]
//!
//! A variable retains the cells of a spine that were produced, one by one, after it was bound. It
//! may be gone by the time they are:
//!
//! ```text
//! scale xs = map (/ sum xs) xs    -- `map` takes the first cell, and holds the rest during `sum`
//! ```
//!
//! So each such cell remembers its variable. The live cells that no live variable reaches count
//! towards the one that they remember.

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::Name;

use super::evaluator::{Address, Cell, Trial};
use super::{LeakKind, Measure, Shape};

/// How many selector thunks in a row are followed. They can form a cycle.
const SELECTIONS: usize = 4096;

/// Which variable each lazily produced cell belongs to. A variable is its [`Cell::Named`].
#[derive(Default)]
pub(super) struct Spines {
    /// Thunks that may continue a spine, with the constructor that would, if that is known.
    awaited: FxHashMap<Address, (Address, Option<Name>)>,
    produced: FxHashMap<Address, Address>,
}

impl Trial<'_> {
    /// What the variable at `holder` stands for is its own from now on, unless another's already.
    pub(super) fn note_named(&mut self, holder: Address) {
        // What a constant holds is the constant's leak.
        if self.is_constant(holder) {
            return;
        }
        let target = self.resolved(holder);
        if let Cell::Thunk(..) = self.heap[target] {
            self.spines.awaited.entry(target).or_insert((holder, None));
        } else {
            self.await_fields(target, holder);
        }
    }

    pub(super) fn note_updated(&mut self, thunk: Address, value: Address) {
        if let Some((holder, wanted)) = self.spines.awaited.remove(&thunk)
            && let Cell::Constructor(given, _) = self.heap[value]
            && wanted.is_none_or(|it| it == given.name)
            && value > holder
        {
            self.spines.produced.entry(value).or_insert(holder);
            self.await_fields(value, holder);
        }
    }

    fn await_fields(&mut self, address: Address, holder: Address) {
        let Cell::Constructor(constructor, fields) = &self.heap[address] else { return };
        for &field in fields {
            let field = self.resolved(field);
            if let Cell::Thunk(..) = self.heap[field] {
                self.spines.awaited.entry(field).or_insert((holder, Some(constructor.name)));
            }
        }
    }

    /// See Note [Whose spine].
    pub(super) fn measure_held(&mut self, live: &[Address]) {
        let (mut counts, mut seen) = (FxHashMap::default(), FxHashSet::default());
        for &holder in live.iter().rev() {
            if let Cell::Named(..) = self.heap[holder] {
                counts.insert(holder, self.claim_spine(holder, &mut seen));
            }
        }
        let unclaimed = live.iter().filter(|it| !seen.contains(it));
        for &holder in unclaimed.filter_map(|it| self.spines.produced.get(it)) {
            *counts.entry(holder).or_default() += 1;
        }
        for (holder, count) in counts {
            if let Cell::Named(site, _) = self.heap[holder]
                && !self.is_constant(holder)
            {
                self.record(
                    Shape::Held(self.stg[site].tag),
                    Measure::of_cells(LeakKind::Retained, count),
                );
            }
        }
    }

    /// Counts the lazily produced cells that a live variable reaches and no other has `seen`.
    fn claim_spine(&mut self, holder: Address, seen: &mut FxHashSet<Address>) -> usize {
        let (mut count, mut pending) = (0, vec![self.value_and_time(holder).0]);
        while let Some(address) = pending.pop() {
            let Cell::Constructor(constructor, fields) = &self.heap[address] else { continue };
            if address < self.first_new() || !seen.insert(address) {
                continue;
            }
            for &field in fields {
                let (value, time) = self.value_and_time(field);
                let goes_on = matches!(&self.heap[value], Cell::Constructor(it, _) if it.name == constructor.name);
                if goes_on && time > holder.max(address) {
                    count += 1;
                    self.spines.produced.insert(value, holder);
                }
                pending.push(value);
            }
        }
        count
    }

    /// What a collector would leave of a reference, and when the last thunk on the way got its value.
    fn value_and_time(&self, mut address: Address) -> (Address, usize) {
        let (mut time, mut selections) = (0, 0);
        loop {
            address = match &self.heap[address] {
                Cell::Named(_, next) => *next,
                &Cell::Updated(value, at) => return (value, time.max(at)),
                Cell::Thunk(thunk, _) if selections < SELECTIONS => {
                    let Some(field) = self.selected(thunk) else { return (address, time) };
                    (time, selections) =
                        (time.max(self.resolved(thunk.captured[0])), selections + 1);
                    field
                }
                _ => return (address, time),
            };
        }
    }

    fn is_constant(&self, mut address: Address) -> bool {
        while let Cell::Named(_, next) = self.heap[address] {
            address = next;
        }
        address < self.first_new()
            && self.subject.constants.iter().any(|(global, _)| global.index() == address)
    }
}
