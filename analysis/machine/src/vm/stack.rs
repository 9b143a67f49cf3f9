//! The layout of the stack. Under the registers of the running closure lies either an update
//! marker or the frame of a caller:
//!
//! ```text
//! ... | thunk | MARKER | registers ...
//! ... | caller's registers | return address | registers ...
//! ```

use crate::code::{Address, Code, Frame};
use crate::word::Word;

/// The upper word of an update marker. The lower is the thunk, or zero if that is dead.
pub(super) const MARKER: Word = Word(u64::MAX);

/// How far above the start of a frame the processor may write before it next checks for room.
pub(super) fn margin(code: &Code) -> usize {
    4 * code.widest + 16
}

/// The next instruction of a caller, and its [`Frame`].
#[derive(Clone, Copy)]
pub(super) struct ReturnAddress(u64);

impl ReturnAddress {
    pub(super) const BOTTOM: ReturnAddress = ReturnAddress(Code::HALT as u64);

    /// Set on a frame that has been through a collection. It and all under it refer to nothing in
    /// the nursery, so a minor collection stops there.
    const SEEN: u64 = 1 << 31;

    #[inline(always)]
    pub(super) fn new(next: usize, frame: Frame) -> ReturnAddress {
        ReturnAddress(next as u64 | u64::from(frame.size) << 32 | u64::from(frame.result) << 48)
    }

    #[inline(always)]
    pub(super) fn of(word: Word) -> ReturnAddress {
        ReturnAddress(word.0)
    }

    #[inline(always)]
    pub(super) fn word(self) -> Word {
        Word(self.0)
    }

    #[inline(always)]
    pub(super) fn next(self) -> Address {
        (self.0 & (Self::SEEN - 1)) as Address
    }

    #[inline(always)]
    pub(super) fn size(self) -> usize {
        (self.0 >> 32) as u16 as usize
    }

    #[inline(always)]
    pub(super) fn result(self) -> usize {
        (self.0 >> 48) as usize
    }

    pub(super) fn is_seen(self) -> bool {
        self.0 & Self::SEEN != 0
    }

    pub(super) fn seen(self) -> ReturnAddress {
        ReturnAddress(self.0 | Self::SEEN)
    }
}
