//! Finding the top-level constants that live code can still reach.

use super::Collector;
use crate::code::{Address, Code};
use crate::word::Word;

/// The code and the constants that have been reached so far.
pub(super) struct Reach {
    instructions: Vec<bool>,
    constants: Vec<bool>,
    pending: Vec<Address>,
}

impl Reach {
    pub(super) fn new(code: &Code) -> Reach {
        Reach {
            instructions: vec![false; code.instructions.len()],
            constants: vec![false; code.constants.len()],
            pending: Vec::new(),
        }
    }
}

impl<const FULL: bool> Collector<'_, FULL> {
    /// Notes that the instruction at `address` may still run.
    #[inline(always)]
    pub(super) fn reach_code(&mut self, address: Address) {
        if FULL
            && let Some(reach) = &mut self.reach
            && !std::mem::replace(&mut reach.instructions[address as usize], true)
        {
            reach.pending.push(address);
        }
    }

    /// Moves the constants that newly reached code mentions, and tells whether there was any code.
    pub(super) fn follow_code(&mut self) -> bool {
        let (code, mut has_followed) = (self.code, false);
        while let Some(address) = self.reach.as_mut().and_then(|reach| reach.pending.pop()) {
            has_followed = true;
            let instruction = code.instructions[address as usize];
            code.for_each_successor(address, |next| self.reach_code(next));
            if let Some(closure) = instruction.closure() {
                self.reach_code(code.any_entry(closure));
            }
            for constant in code.constants_read(instruction) {
                let mark =
                    |reach: &mut Reach| std::mem::replace(&mut reach.constants[constant], true);
                if self.reach.as_mut().map(mark) == Some(false) {
                    self.evacuate_slot(constant);
                }
            }
        }
        has_followed
    }

    pub(super) fn free_constants(&mut self) {
        let Some(reach) = &self.reach else { return };
        for (constant, _) in self.stack.iter_mut().zip(&reach.constants).filter(|it| !*it.1) {
            *constant = Word::ZERO;
        }
    }
}
