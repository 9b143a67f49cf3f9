//! Evaluating selector thunks during a collection.
//!
//! Note [Selectors and update flags]
//!
//! A thunk that only takes a field of an evaluated constructor is replaced by that field, so that
//! it does not keep the other fields alive. The field may be a single-entry thunk, since the
//! selector was to demand it once:
//!
//! ```text
//! let p = (1 + 2, 0); a = fst p in a + a
//! ```
//!
//! If the selector was to be updated, its demands now go to the field, so that must be updated.

use super::Collector;
use crate::word::{Header, Kind, Word};

/// How deeply selectors of selectors are followed.
const MAX_NESTING: u32 = 16;

impl<const FULL: bool> Collector<'_, FULL> {
    /// Turns `selector`, which has not moved, into an indirection to its field, if that is at hand.
    #[inline(never)]
    pub(super) fn select(&mut self, selector: Word, nesting: u32) -> bool {
        let header = self.header(selector);
        let mut source = self.skip_indirections(self.from[selector.address() + 1]);
        if nesting < MAX_NESTING && self.is_selector(source) && self.select(source, nesting + 1) {
            source = self.skip_indirections(source);
        }
        if source.is_small() {
            return false;
        }
        let (found, field) = (self.header(source), usize::from(header.tag()));
        let wanted = self.code.routines[header.origin() as usize].selects_from;
        if found.kind() != Kind::CONSTRUCTOR || found.tag() != wanted || field > found.size() {
            return false;
        }
        let field = self.skip_indirections(self.from[source.address() + field]);
        if field == selector {
            return false;
        }
        if header.kind() == Kind::THUNK && !field.is_value() {
            self.require_update(field);
        }
        self.from[selector.address()] =
            Header::new(Kind::INDIRECTION, 1, 0, header.origin()).word();
        self.from[selector.address() + 1] = field;
        true
    }

    /// The end of the chain of indirections from `reference`, to which each link then points.
    #[inline(always)]
    pub(super) fn skip_indirections(&mut self, mut reference: Word) -> Word {
        let mut end = reference;
        while self.is_indirection(end) {
            end = self.from[end.address() + 1];
        }
        while reference != end && self.is_moving(reference) {
            reference = std::mem::replace(&mut self.from[reference.address() + 1], end);
        }
        end
    }

    #[inline(always)]
    fn is_indirection(&self, reference: Word) -> bool {
        !reference.is_value() && {
            let header = Header::of(self.from[reference.address()]);
            header.kind() == Kind::INDIRECTION && header.tag() != 1
        }
    }

    fn is_selector(&self, reference: Word) -> bool {
        self.is_moving(reference) && {
            let header = Header::of(self.from[reference.address()]);
            header.kind().is_thunk() && header.tag() != 0
        }
    }

    /// The word that holds the header of an object, which may have moved.
    fn header_slot(&mut self, object: Word) -> &mut Word {
        match self.forwarding(object) {
            Some(moved) => &mut self.copies()[moved.address()],
            None => &mut self.from[object.address()],
        }
    }

    fn header(&mut self, object: Word) -> Header {
        Header::of(*self.header_slot(object))
    }

    fn require_update(&mut self, thunk: Word) {
        let header = self.header(thunk);
        if header.kind() == Kind::SINGLE_ENTRY {
            *self.header_slot(thunk) = header.with_kind(Kind::THUNK).word();
        }
    }
}
