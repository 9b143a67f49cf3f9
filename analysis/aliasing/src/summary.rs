//! What a function does with the cells of its arguments, and what that means at one call.
//!
//! A function is analysed as if no cell could be reached twice from its arguments. A call must live
//! up to that only for the slots that the function frees. For the others, the sharing among the
//! arguments carries over to the result.

use std::collections::{BTreeMap, BTreeSet};

use thunkwise_core::Tag;

use crate::cells::{Area, Cells};

/// The slots of all parameters are numbered together, and are the first roots.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Summary {
    /// The parameters' slots of which some cell may be freed, and where.
    pub destroyed: BTreeMap<usize, Tag>,
    result: BTreeMap<usize, Contents>,
    /// The pairs of the result's slots that may have a cell in common.
    meeting: BTreeSet<(usize, usize)>,
}

/// Where the cells in one slot of the result come from.
#[derive(Clone, Default, PartialEq, Eq)]
struct Contents {
    parameters: BTreeSet<usize>,
    has_new_cells: bool,
    shared: Option<Tag>,
}

impl Summary {
    /// Takes in one value that the function may return.
    pub fn returns(&mut self, slots: &[Cells], parameters: usize) {
        for (slot, cells) in slots.iter().enumerate().filter(|it| !it.1.areas.is_empty()) {
            let contents = self.result.entry(slot).or_default();
            contents
                .parameters
                .extend(cells.areas.iter().map(|it| it.root).filter(|&it| it < parameters));
            contents.has_new_cells |= cells.areas.iter().any(|it| it.root >= parameters);
            contents.shared = contents.shared.or(cells.shared);
            self.meeting
                .extend((0..slot).filter(|&it| slots[it].meets(cells)).map(|it| (it, slot)));
        }
    }

    /// The result of a call. Each slot of the function's own type has become several: `arguments`
    /// holds those of the parameters, and `widths` counts those of the result.
    pub fn result(
        &self,
        arguments: &[&[Cells]],
        widths: &[usize],
        call: Tag,
        fresh: &mut impl FnMut() -> usize,
    ) -> Vec<Cells> {
        // What survives in a slot that is freed has no other name, so it is as good as new.
        let is_kept = |slot: &&usize| !self.destroyed.contains_key(slot);
        let together = |sources: &mut dyn Iterator<Item = &usize>, part: usize| {
            let mut cells = Cells::default();
            sources
                .filter(is_kept)
                .filter_map(|&it| arguments[it].get(part))
                .for_each(|it| cells.and(it, call));
            cells
        };
        let mut slots: Vec<Vec<Cells>> =
            widths.iter().map(|&it| vec![Cells::default(); it]).collect();
        for (&slot, contents) in &self.result {
            for (part, cells) in slots[slot].iter_mut().enumerate() {
                *cells = together(&mut contents.parameters.iter(), part);
                cells.shared = cells.shared.or(contents.shared);
            }
        }
        for (&later, these) in &self.result {
            let apart =
                self.result.range(..later).filter(|it| !self.meeting.contains(&(*it.0, later)));
            for (&earlier, those) in
                apart.filter(|it| !it.1.parameters.is_disjoint(&these.parameters))
            {
                let (before, after) = slots.split_at_mut(later);
                for (part, (one, other)) in
                    before[earlier].iter_mut().zip(&mut after[0]).enumerate()
                {
                    if together(&mut these.parameters.union(&those.parameters), part)
                        .shared
                        .is_none()
                    {
                        let split = fresh();
                        (*one, *other) = (one.within(split, earlier), other.within(split, later));
                    }
                }
            }
        }
        let mut add = |slot: usize, root| {
            let contents = &self.result[&slot];
            if contents.has_new_cells || !contents.parameters.iter().all(|it| is_kept(&it)) {
                slots[slot].iter_mut().for_each(|it| it.or(&Cells::of(Area::whole(root))));
            }
        };
        self.result.keys().for_each(|&slot| add(slot, fresh()));
        for &(earlier, later) in &self.meeting {
            let common = fresh();
            [earlier, later].into_iter().for_each(|slot| add(slot, common));
        }
        slots.into_iter().flatten().collect()
    }
}
