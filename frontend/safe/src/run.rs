//! What the semantics and the virtual machine both take and give.

use std::collections::BTreeMap;

use thunkwise_core::{Name, Tag};

/// Where a run is stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most cells alive at once. It also bounds the words on the stack.
    pub cells: usize,
    /// The most instructions of the virtual machine.
    pub steps: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { cells: 25_000_000, steps: u64::MAX }
    }
}

/// The paper's resource vector.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resources {
    /// The cells that each region has gained, where that is not 0. After `main` only region 0 is left.
    pub cells_per_region: BTreeMap<usize, i64>,
    /// The most cells alive at once.
    pub peak_heap: usize,
    /// The most words on the stack. A continuation takes two.
    pub peak_stack: usize,
}

/// A run that came to a value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The value of `main`, as Haskell would show it.
    pub value: String,
    /// What it needed.
    pub resources: Resources,
    /// The cells that were built or copied.
    pub cells_allocated: u64,
}

/// Why a run came to no value, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{fault}")]
#[non_exhaustive]
pub struct RunError {
    /// What happened.
    pub fault: Fault,
    /// The place in the source, or [`Tag::NONE`].
    pub tag: Tag,
}

/// The kinds of [`RunError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The program has no `main`.
    #[error("there is no `main` to run")]
    NoMain,
    /// Only a program that the check refuses can have this.
    #[error("dangling pointer: the cell was destroyed, or its region was freed")]
    Dangling,
    /// No equation, alternative or guard fits.
    #[error("{0}")]
    NoMatch(Name),
    /// A divisor is 0.
    #[error("divide by zero")]
    DivisionByZero,
    /// The heap or the stack passed [`Limits::cells`].
    #[error("the program needs too much memory")]
    OutOfMemory,
    /// The run passed [`Limits::steps`].
    #[error("the program takes too many steps")]
    OutOfSteps,
    /// The calls nest too deeply for the big-step semantics, in which a tail call nests too.
    #[error("the calls nest too deeply for the big-step semantics")]
    TooDeep,
}

impl Fault {
    pub(crate) fn at(self, tag: Tag) -> RunError {
        RunError { fault: self, tag }
    }
}
