//! Runs Core eagerly on Morrisett and Harper's typed machine. Types are passed at run time and live
//! in a heap of their own, so values need no headers and no tag bits: the collector finds its way by
//! type alone.
//!
//! ```
//! use thunkwise_machine::{MemoryWorld, Outcome};
//! use thunkwise_tag_free::{Options, run};
//!
//! let (parsed, errors) = thunkwise_core::text::load(
//!     r"data Pair a = Pair a a
//!       def twice : forall a. a -> Pair a = /\a -> \x -> Pair @a x x
//!       def main : Pair (Pair Int) = twice @(Pair Int) (twice @Int 1)",
//! );
//! assert!(errors.is_empty());
//! let report = run(&parsed.program, &Options::default(), &mut MemoryWorld::default())?;
//! assert_eq!(report.outcome, Outcome::Returned("Pair (Pair 1 1) (Pair 1 1)".into()));
//! assert_eq!((report.stats.peak_heap_cells, report.stats.peak_heap_bytes), (2, 32));
//! # Ok::<(), thunkwise_tag_free::LoadError>(())
//! ```

mod audit;
mod code;
mod collector;
mod compile;
mod heap;
mod layout;
mod machine;
mod roots;
mod show;
mod types;

use thunkwise_core::{Name, Program};
use thunkwise_machine::{Outcome, World};

/// When to collect.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub enum Pace {
    /// When the space in use has doubled.
    #[default]
    Doubling,
    /// When it has grown by a sixteenth, so that the peak is right to within that.
    Often,
    /// Before every step.
    EveryStep,
    /// Never, which leaves the peaks of the heap at zero.
    Never,
}

/// The settings of one run. Start from the default and set fields.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether a call in tail position takes the place of its caller's frame.
    pub tail_calls: bool,
    /// Whether closures and frames keep only the variables that their code can still use, and not
    /// all that are in scope.
    pub strengthening: bool,
    /// When to collect.
    pub pace: Pace,
    /// Whether to check each collection against a trace that uses no types.
    pub verify: bool,
    /// The most bytes that live data and the stack may take together.
    pub max_heap: u64,
    /// The most instructions that the run may take.
    pub max_steps: Option<u64>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            tail_calls: true,
            strengthening: true,
            pace: Pace::default(),
            verify: false,
            max_heap: thunkwise_machine::Options::DEFAULT_MAX_HEAP,
            max_steps: None,
        }
    }
}

/// How a run ended, and what it counted.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Report {
    /// How it ended. A returned value is shown in full.
    pub outcome: Outcome,
    /// Its totals.
    pub stats: Stats,
}

/// The totals of a run.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// Cells made in the heap of values.
    pub cells_allocated: u64,
    /// The most cells that a collection found alive.
    pub peak_heap_cells: u64,
    /// The most bytes of cells that a collection found alive.
    pub peak_heap_bytes: u64,
    /// The most types that a collection found alive.
    pub peak_heap_types: u64,
    /// The deepest stack, in words.
    pub peak_stack: u64,
    /// Instructions run.
    pub steps: u64,
    /// Garbage collections.
    pub collections: u64,
    /// When verifying: the collections that did not keep exactly the reachable cells.
    pub violations: u64,
}

/// Why a program cannot be started.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The program has no `entry`.
    #[error("the program has no entry point")]
    NoEntry,
    /// The program mentions a definition or a data type that it lacks.
    #[error("`{0}` is not defined")]
    Undefined(Name),
    /// A `letrec` binds something other than a function.
    #[error("`{binder}` in `{definition}` is a recursive value, which only a lazy machine can run")]
    RecursiveValue {
        /// The definition that holds the `letrec`.
        definition: Name,
        /// The variable that it binds.
        binder: Name,
    },
    /// A definition would not pass the checker.
    #[error("`{0}` is ill-formed")]
    IllFormed(Name),
}

/// Evaluates the entry of `program`, which must pass [`thunkwise_core::check`], by value and from
/// left to right. All output has been sent to `world` when this returns.
pub fn run(
    program: &Program,
    options: &Options,
    world: &mut dyn World,
) -> Result<Report, LoadError> {
    Ok(machine::run(&compile::compile(program, options)?, options, world))
}
