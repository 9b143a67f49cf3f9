//! What a run kept alive over time.

use crate::{Site, Use};

/// Samples of the live heap and stack, which [`Options::profile`](crate::Options::profile) asks for.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub struct Profile {
    /// The sites that made the sampled objects. Copies of one place in the source are one site.
    pub sites: Vec<Site>,
    /// At most a hundred, in order. Each is the largest of those taken in its stretch of the run.
    pub samples: Vec<Sample>,
    /// For each of the sites, what kept its band alive as it grew to its largest, most bytes first.
    pub retainers: Vec<Vec<Retainer>>,
}

impl Profile {
    /// The first of the samples with the largest heap.
    pub fn peak(&self) -> Option<&Sample> {
        self.samples.iter().rev().max_by_key(|sample| sample.heap_bytes())
    }
}

/// What was alive at one moment.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// The steps taken before it.
    pub steps: u64,
    /// The size of the stack.
    pub stack_bytes: u64,
    /// The heap by site, the largest band first.
    pub bands: Vec<Band>,
}

impl Sample {
    /// The size of all its bands.
    pub fn heap_bytes(&self) -> u64 {
        self.bands.iter().map(|band| band.bytes).sum()
    }
}

/// The live objects of one site.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub struct Band {
    /// A position in [`Profile::sites`].
    pub site: usize,
    /// How many there are.
    pub cells: u64,
    /// Their size.
    pub bytes: u64,
}

/// The nearest thing, on the way from the oldest root to some objects, that could still use them.
/// Constructors only pass references on, so they are never retainers.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Retainer {
    /// What it is.
    pub kind: RetainerKind,
    /// Where it was made, or for a frame where it waits.
    pub place: Use,
    /// How much of the band it retains.
    pub bytes: u64,
}

/// What a [`Retainer`] is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum RetainerKind {
    /// A top-level constant that live code mentions.
    Constant,
    /// The code that is running.
    Running,
    /// Code that waits for a value, and has variables that it needs afterwards.
    Frame,
    /// A thunk that has not been evaluated.
    Thunk,
    /// A function or a partial application.
    Function,
    /// A mutable cell or an array.
    Mutable,
}
