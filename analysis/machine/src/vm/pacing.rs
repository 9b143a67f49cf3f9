//! When to collect, how much, and when a run has outgrown its limit.

use super::collector::{self, Depth};
use super::{Machine, stack};
use crate::Outcome;
use crate::code::Code;
use crate::word::Word;

/// The registers of the current frame that hold references.
#[derive(Clone, Copy)]
pub(super) enum Roots {
    /// Those in the note of the next instruction.
    Noted,
    /// So many of the first.
    First(u16),
}

/// Sizes are in words.
pub(super) struct Pacing {
    /// What the last full collection found alive in the heap.
    live: usize,
    /// The size of the old generation after the last collection.
    old: usize,
    /// What has been allocated since the last full collection.
    allocated: usize,
    /// How much of the nursery is in use. It starts small, so that a short run has its peak seen.
    window: usize,
}

impl Pacing {
    pub(super) fn new() -> Pacing {
        Pacing { live: 0, old: 0, allocated: 0, window: 32 }
    }
}

/// The room that a collection must leave, so that any instruction can then allocate.
pub(super) fn least_room(code: &Code) -> usize {
    code.largest.max(code.widest) + 4
}

impl Machine<'_, '_> {
    /// Whether large objects, which bypass the nursery, have made a collection worth while.
    pub(super) fn is_collection_due(&self) -> bool {
        let direct = self.heap.old_size().saturating_sub(self.pacing.old);
        self.heap.top + direct + 2 >= self.heap.limit
    }

    pub(super) fn collect(&mut self, roots: Roots) -> Result<(), Outcome> {
        let (nursery, old) = (self.heap.nursery.len(), self.heap.old_size());
        self.pacing.allocated += self.heap.top - self.heap.nursery.start;
        self.pacing.allocated += old.saturating_sub(self.pacing.old);
        let Pacing { live, allocated, .. } = self.pacing;
        let work = live + self.depth();
        if old > live + work.max(nursery) || self.exceeds_limit(old.saturating_sub(work / 8)) {
            self.collect_fully(roots, Depth::FullWithConstants)?;
        } else if self.options.measure_space {
            if allocated < self.sampling_interval() {
                self.collect_to(roots, Depth::Minor);
            } else if self.collect_to(roots, Depth::Full) > self.stats.peak_heap_cells {
                self.collect_fully(roots, Depth::FullWithConstants)?;
            }
        } else if old + self.depth() <= nursery / 32 {
            // Cheaper than promoting a cell of a stream, which would drag all that follow it.
            self.collect_fully(roots, Depth::Full)?;
        } else {
            self.collect_to(roots, Depth::Minor);
        }
        self.open_nursery();
        Ok(())
    }

    pub(super) fn open_nursery(&mut self) {
        let Pacing { window, allocated, .. } = self.pacing;
        let size = match self.options.measure_space {
            true => self.sampling_interval().saturating_sub(allocated),
            false => window + window / 2,
        };
        self.pacing.window = size.max(least_room(self.code)).min(self.heap.nursery.len());
        self.pacing.old = self.heap.old_size();
        self.heap.limit = self.heap.nursery.start + self.pacing.window;
    }

    /// Makes room for a frame that starts above the limit of the stack.
    pub(super) fn grow_stack(&mut self, roots: Roots) -> Result<(), Outcome> {
        if self.exceeds_limit(self.heap.old_size()) {
            self.collect_fully(roots, Depth::FullWithConstants)?;
            self.open_nursery();
        }
        let size = self.tally.deepest + self.depth() / 8 + 2 * stack::margin(self.code);
        self.stack.resize(size.max(self.stack.len()), Word::ZERO);
        Ok(())
    }

    fn sampling_interval(&self) -> usize {
        (self.stats.peak_heap_bytes as usize / 8 + self.depth()) / 16
    }

    pub(super) fn depth(&self) -> usize {
        self.state.frame - self.code.constants.len()
    }

    fn exceeds_limit(&self, heap: usize) -> bool {
        (heap + self.depth()) as u64 > self.options.max_heap / 8
    }

    pub(super) fn collect_fully(&mut self, roots: Roots, depth: Depth) -> Result<(), Outcome> {
        let mut cells = self.collect_to(roots, depth);
        if depth == Depth::Full && self.exceeds_limit(self.pacing.live) {
            cells = self.collect_to(roots, Depth::FullWithConstants);
        }
        self.stats.peak_heap_cells = self.stats.peak_heap_cells.max(cells);
        self.stats.peak_heap_bytes = self.stats.peak_heap_bytes.max(self.pacing.live as u64 * 8);
        match self.exceeds_limit(self.pacing.live) {
            true => Err(Outcome::HeapLimit(self.options.max_heap)),
            false => Ok(()),
        }
    }

    /// Collects, and gives the number of cells that were copied.
    fn collect_to(&mut self, roots: Roots, depth: Depth) -> u64 {
        let noted = &self.code[self.code.notes[self.state.next as usize].live];
        let registers: Vec<_> = match roots {
            Roots::Noted => noted.to_vec(),
            Roots::First(count) => (0..count).collect(),
        };
        let Machine { code, heap, stack, state, .. } = self;
        let cells = collector::collect(code, heap, stack, state, &registers, depth);
        self.stats.collections += 1;
        if depth != Depth::Minor {
            (self.pacing.live, self.pacing.allocated) = (self.heap.old_size(), 0);
        }
        cells
    }
}
