//! Starting a collection, and choosing the time of the next.

use std::mem::{replace, take};

use thunkwise_machine::Outcome;

use super::{Constant, Machine};
use crate::Pace;
use crate::collector::Collector;
use crate::heap::Heap;

/// The fewest words that are allocated between two collections at the default pace.
const LEAST_GROWTH: usize = 1 << 10;

/// A type is counted as this many words against the limit of the heap.
const TYPE_WORDS: usize = 8;

impl Machine<'_, '_> {
    pub(super) fn collect(&mut self) -> Result<(), Outcome> {
        if self.options.pace != Pace::Never && self.stats.steps > 0 {
            self.copy_live_data();
        }
        let size = self.heap.words.len() + self.types.len();
        // The stack counts towards the interval, since each collection has to read it.
        let work = size + self.stack_words();
        self.threshold = match self.options.pace {
            Pace::EveryStep => 0,
            Pace::Often => size + 1 + work / 16,
            Pace::Doubling | Pace::Never => size + work.max(LEAST_GROWTH),
        };
        self.require_room(
            self.heap.words.len() + TYPE_WORDS * self.types.len() + self.stack_words(),
        )
    }

    fn copy_live_data(&mut self) {
        let top = self.frames.len().wrapping_sub(1);
        let places =
            self.frames.iter().enumerate().map(|(depth, it)| (it.function, it.place, depth != top));
        let roots: Vec<_> =
            places.map(|place| self.roots.at(&self.code.functions, place)).collect();
        if let Some(audit) = &mut self.audit {
            let slots = self
                .frames
                .iter()
                .zip(&roots)
                .flat_map(|(frame, slots)| slots.iter().map(|slot| frame.base + slot));
            let constants = self.constants.iter().filter_map(|constant| match constant {
                Constant::Known(value) => Some(*value),
                _ => None,
            });
            audit.trace(&self.heap, slots.map(|slot| self.stack[slot]).chain(constants).collect());
        }

        self.stats.collections += 1;
        let from = replace(&mut self.heap, Heap::new(0));
        let mut collector = Collector::new(
            self.code,
            from,
            take(&mut self.types),
            Heap::new(self.stats.collections),
        );
        for (frame, slots) in self.frames.iter().zip(&roots) {
            collector.keep_frame(frame.function, &mut self.stack[frame.base..], slots);
        }
        for (index, constant) in self.constants.iter_mut().enumerate() {
            if let Constant::Known(value) = constant {
                collector.keep_constant(index, value);
            }
        }

        let stats = &mut self.stats;
        stats.violations +=
            u64::from(self.audit.as_mut().is_some_and(|audit| !audit.agrees(&collector)));
        stats.peak_heap_cells = stats.peak_heap_cells.max(collector.cells);
        stats.peak_heap_bytes = stats.peak_heap_bytes.max(8 * collector.to.words.len() as u64);
        stats.peak_heap_types = stats.peak_heap_types.max(collector.to_types.len() as u64);
        (self.heap, self.types) = (collector.to, collector.to_types);
    }
}
