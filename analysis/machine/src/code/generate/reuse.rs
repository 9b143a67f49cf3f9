//! Instructions that build a cell in the place of another.

use super::Generator;
use crate::code::Instruction;
use crate::stg::{Atom, Release, Term, TermId};

impl Generator<'_> {
    /// If the alternative `body` does anything but allocate before it reuses its cell, empties the
    /// cell, which would otherwise keep its old fields alive.
    pub(super) fn empty_released(&mut self, body: TermId) {
        let stg = self.stg;
        let Some(&Release { cell: Atom::Variable(cell), size, .. }) = stg.cells.releases.get(&body)
        else {
            return;
        };
        let mut rest = body;
        while let Term::Let { body, .. } = stg[rest] {
            rest = body;
        }
        if let Some(object) = self.register(cell).filter(|_| self.is_live(cell, rest)) {
            for field in 0..self.narrow(size) {
                self.emit(Instruction::Patch { object, field, value: self.zero() });
            }
        }
    }
}
