//! Usage annotations, as pairs of solver variables.
//!
//! Note [Counting with inequalities]
//!
//! An annotation counts demands: none, one or many. Sums and products of counts are not
//! inequalities, so each annotation is two variables: `used` says whether there is a demand at
//! all, and `shared` how far the demands are from a single last one. In
//!
//! ```text
//! let x = 1 + 2 in x + (\y -> 3) x
//! ```
//!
//! the second reference raises `shared` to `Drags`. It would pass its own `used` on to `shared`
//! as well, making it `Many`, but that is bottom.

use thunkwise_core::{Usage, Verdict};
use thunkwise_solver::{Lattice, Var};

/// The lattice of both variables. `used` is only ever `Bottom` or `Many`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) enum Level {
    Bottom,
    Drags,
    Many,
}

impl Lattice for Level {
    const BOTTOM: Level = Level::Bottom;

    fn join(self, other: Level) -> Level {
        self.max(other)
    }

    fn is_top(self) -> bool {
        self == Level::Many
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Annotation {
    pub used: Var,
    pub shared: Var,
}

impl Annotation {
    /// Annotation number `position` of the block that starts at `base`.
    pub fn at(base: Var, position: u32) -> Annotation {
        Annotation { used: base.offset(2 * position), shared: base.offset(2 * position + 1) }
    }
}

/// The verdict that the values of `used` and `shared` stand for.
pub(crate) fn verdict(used: Level, shared: Level) -> Verdict {
    match (used, shared) {
        (Level::Bottom, _) => Verdict::NEVER,
        (_, Level::Bottom) => Verdict::DRAG_FREE,
        (_, Level::Drags) => Verdict::ONCE,
        (_, Level::Many) => Verdict::MANY,
    }
}

/// The least values of `used` and `shared` that stand for a verdict.
pub(crate) fn levels(verdict: Verdict) -> [Level; 2] {
    match verdict.usage {
        Usage::Never => [Level::Bottom, Level::Bottom],
        Usage::Once if verdict.drag_free => [Level::Many, Level::Bottom],
        Usage::Once => [Level::Many, Level::Drags],
        Usage::Many => [Level::Many, Level::Many],
    }
}
