//! The copying collector. A minor collection moves what is alive in the nursery to the end of the
//! old generation; a full one copies both to a new array.

mod constants;
mod selectors;

use super::State;
use super::heap::{Heap, extent};
use super::stack::{MARKER, ReturnAddress, margin};
use crate::code::{Code, Register};
use crate::stg::ClosureId;
use crate::word::{Header, Kind, Word};

use constants::Reach;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    Minor,
    Full,
    /// Also frees the top-level constants that no live code mentions, which takes a walk over it.
    FullWithConstants,
}

/// A spare array with more words than this is given back to the system.
const MAX_SPARE: usize = 8 << 20;

struct Collector<'a, const FULL: bool> {
    code: &'a Code,
    stack: &'a mut [Word],
    /// The heap. An object that has moved has its new reference in place of its header.
    from: Vec<Word>,
    /// The new heap of a full collection.
    to: Vec<Word>,
    /// The addresses of the objects that move.
    moving: std::ops::Range<usize>,
    /// The first copied object whose fields have not been moved yet.
    scanned: usize,
    reach: Option<Reach>,
    cells: u64,
}

/// Collects with `registers` of the current frame as roots, and gives the number of cells copied.
pub(super) fn collect(
    code: &Code,
    heap: &mut Heap,
    stack: &mut [Word],
    state: &mut State,
    registers: &[Register],
    depth: Depth,
) -> u64 {
    heap.top = heap.nursery.start;
    if depth == Depth::Minor {
        let (scanned, from) = (heap.words.len(), std::mem::take(&mut heap.words));
        let (to, moving) = (Vec::new(), heap.nursery.clone());
        let mut collector =
            Collector::<false> { code, stack, from, to, moving, scanned, reach: None, cells: 0 };
        for slot in heap.remembered.drain(..) {
            collector.from[slot] = collector.evacuate(collector.from[slot]);
        }
        collector.trace(state, registers);
        heap.words = collector.from;
        return collector.cells;
    }
    let (to, from) = (heap.fresh_space(), std::mem::take(&mut heap.words));
    let (scanned, moving) = (to.len(), heap.nursery.start..from.len());
    let reach = (depth == Depth::FullWithConstants).then(|| Reach::new(code));
    let mut collector =
        Collector::<true> { code, stack, from, to, moving, scanned, reach, cells: 0 };
    if collector.reach.is_none() {
        (0..code.constants.len()).for_each(|slot| collector.evacuate_slot(slot));
    }
    collector.trace(state, registers);
    collector.free_constants();
    heap.remembered.clear();
    heap.words = collector.to;
    if collector.from.capacity() <= MAX_SPARE {
        heap.spare = collector.from;
    }
    collector.cells
}

impl<const FULL: bool> Collector<'_, FULL> {
    fn trace(&mut self, state: &mut State, registers: &[Register]) {
        registers.iter().for_each(|&it| self.evacuate_slot(state.frame + usize::from(it)));
        self.reach_code(state.next);
        let markers = self.evacuate_frames(state.frame);
        loop {
            self.scan();
            if !self.follow_code() {
                break;
            }
        }
        state.frame -= self.drop_dead_markers(&markers, state.frame);
    }

    /// Moves what the waiting frames hold. Update markers keep nothing alive: their positions are
    /// given back, from the top down.
    fn evacuate_frames(&mut self, mut frame: usize) -> Vec<usize> {
        let (code, mut markers) = (self.code, Vec::new());
        loop {
            if self.stack[frame - 1] == MARKER {
                frame -= 2;
                markers.push(frame);
                continue;
            }
            let place = ReturnAddress::of(self.stack[frame - 1]);
            if place.next() == Code::HALT || (place.is_seen() && !FULL) {
                return markers;
            }
            self.stack[frame - 1] = place.seen().word();
            frame -= place.size() + 1;
            let note = code.notes[place.next() as usize - 1];
            code[note.live].iter().for_each(|&it| self.evacuate_slot(frame + usize::from(it)));
            self.reach_code(place.next());
            if note.handler != 0 {
                self.reach_code(place.next() - 1 + note.handler);
            }
        }
    }

    /// Removes the markers of thunks that nothing refers to, and gives the number of words saved.
    /// The first two of a run only lose their thunks: see Note [Marker intervals].
    fn drop_dead_markers(&mut self, markers: &[usize], frame: usize) -> usize {
        let (mut saved, mut unmoved, mut run, mut previous) = (0, 0, 0, 0);
        for &marker in markers.iter().rev() {
            run = if marker == previous + 2 { run + 1 } else { 1 };
            previous = marker;
            let mut thunk = self.stack[marker];
            if self.is_moving(thunk) {
                thunk = self.forwarding(thunk).unwrap_or(Word::ZERO);
                self.stack[marker] = thunk;
            }
            if thunk.is_small() && run > 2 {
                if saved > 0 {
                    self.stack.copy_within(unmoved..marker, unmoved - saved);
                }
                (saved, unmoved) = (saved + 2, marker + 2);
            }
        }
        if saved > 0 {
            let end = (frame + margin(self.code)).min(self.stack.len());
            self.stack.copy_within(unmoved..end, unmoved - saved);
        }
        saved
    }

    /// Moves what the copied objects refer to, until none is left.
    fn scan(&mut self) {
        while self.scanned < self.copies().len() {
            let start = self.scanned;
            let header = Header::of(self.copies()[start]);
            let kind = header.kind();
            self.scanned += extent(self.copies(), start, header);
            if kind.is_record() || kind == Kind::ARRAY {
                for slot in start + 1..self.scanned {
                    let field = self.copies()[slot];
                    self.copies()[slot] = self.evacuate(field);
                }
            }
            if FULL {
                let is_counter = matches!(kind, Kind::COUNTER | Kind::INDIRECTION);
                self.cells += u64::from(!is_counter);
                self.reach_object(header);
            }
        }
    }

    #[inline(always)]
    fn copies(&mut self) -> &mut Vec<Word> {
        if FULL { &mut self.to } else { &mut self.from }
    }

    #[inline(always)]
    fn is_moving(&self, reference: Word) -> bool {
        !reference.is_small() && self.moving.contains(&reference.address())
    }

    /// The new reference of an object that has moved.
    #[inline(always)]
    fn forwarding(&self, reference: Word) -> Option<Word> {
        Some(self.from[reference.address()]).filter(|first| !first.is_small())
    }

    #[inline(always)]
    fn evacuate_slot(&mut self, slot: usize) {
        self.stack[slot] = self.evacuate(self.stack[slot]);
    }

    /// What `reference` becomes. Indirections go, unless they still count demands.
    #[inline(always)]
    fn evacuate(&mut self, mut reference: Word) -> Word {
        while self.is_moving(reference) {
            if let Some(moved) = self.forwarding(reference) {
                return moved;
            }
            let header = Header::of(self.from[reference.address()]);
            let kind = header.kind();
            if kind == Kind::INDIRECTION && header.tag() != 1 {
                reference = self.skip_indirections(reference);
            } else if !(kind.is_thunk() && header.tag() != 0 && self.select(reference, 0)) {
                return self.copy(reference, header);
            }
        }
        if FULL && self.reach.is_some() && !reference.is_small() {
            self.reach_object(Header::of(self.from[reference.address()]));
        }
        reference
    }

    #[inline(always)]
    fn copy(&mut self, reference: Word, header: Header) -> Word {
        let address = reference.address();
        let moved = reference.moved_to(self.copies().len());
        for slot in address..address + extent(&self.from, address, header) {
            let word = self.from[slot];
            self.copies().push(word);
        }
        self.from[address] = moved;
        moved
    }

    #[inline(always)]
    fn reach_object(&mut self, header: Header) {
        if self.reach.is_some() && header.kind().has_code() {
            self.reach_code(self.code.any_entry(ClosureId(header.origin())));
        }
    }
}
