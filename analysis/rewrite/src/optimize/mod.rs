//! Rewriting a program so that it allocates less. Each [`Pass`] keeps the result and the types,
//! and repeats no work.
//!
//! ```
//! use thunkwise_core::text;
//! use thunkwise_rewrite::optimize::{Options, Pass, optimize};
//!
//! let parsed = text::parse("def main : Int = let x = 1 + 2 in x * 4").unwrap();
//! let optimized = optimize(&parsed.program, &Options::only([Pass::Inline]));
//! assert!(text::print(&optimized.program).contains("intMultiply (intAdd 1 2) 4"));
//! assert_eq!(optimized.notes[0].message, "`x` is inlined, since it is drag-free");
//! ```

mod closures;
mod demands;
mod eager;
mod float;
mod fuse;
mod inline;
mod lift;
mod note;
mod options;
mod prune;
mod reuse;
mod share;
mod simplify;
mod sink;
mod speculate;
mod terms;
mod workbench;

use thunkwise_core::Program;

pub use self::note::Note;
pub use self::options::{Options, Pass};
pub use self::reuse::reuse_cells;
use self::workbench::Workbench;

/// A rewritten program, and the account of what was done to it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimized {
    /// What the entry and the exports reach. They keep their names and their types. Verdicts on the
    /// original do not hold for it: analyse it again.
    pub program: Program,
    /// What was done and what stood in the way, each once.
    pub notes: Vec<Note>,
}

/// Rewrites a well-formed program, which is best [specialised](crate::specialize) first. If it has
/// neither an entry nor exports, every definition is an export.
pub fn optimize(program: &Program, options: &Options) -> Optimized {
    let mut bench = Workbench::new(program, options);
    for (passes, step) in SCHEDULE {
        if passes.iter().any(|&pass| options.runs(pass)) {
            step(&mut bench);
            bench.drop_unreached();
            debug_assert_eq!(thunkwise_core::check(&bench.program), Ok(()), "after {passes:?}");
        }
    }
    bench.finish()
}

/// A walk over the program, after the passes that it carries out.
type Step = (&'static [Pass], fn(&mut Workbench));

const SIMPLIFY: Step = (&[Pass::Reduce, Pass::Unfold, Pass::CaseOfCase], simplify::run);
const FLOAT: Step = (&[Pass::Float], float::run);
const LIFT: Step = (&[Pass::Lift], lift::run);
const FUSE: Step = (&[Pass::Arity, Pass::Functions, Pass::Unpack, Pass::Deforest], fuse::run);
const SINK: Step = (&[Pass::Sink], sink::run);
const EAGER: Step = (&[Pass::Eager], eager::run);
const SPECULATE: Step = (&[Pass::Speculate], speculate::run);

/// Early evaluation comes late, because it hides producers from their consumers. Pruning
/// comes after it, because what it leaves in the place of a value must never be evaluated.
const SCHEDULE: &[Step] = &[
    (&[Pass::Inline], inline::run),
    SIMPLIFY,
    FLOAT,
    LIFT,
    SIMPLIFY,
    FUSE,
    LIFT,
    SIMPLIFY,
    FUSE,
    SIMPLIFY,
    FLOAT,
    LIFT,
    FUSE,
    SIMPLIFY,
    (&[Pass::Closures], closures::run),
    SINK,
    EAGER,
    SPECULATE,
    SIMPLIFY,
    SINK,
    EAGER,
    SPECULATE,
    (&[Pass::Prune], prune::run),
    (&[Pass::Share], share::run),
    (&[Pass::Reuse], reuse::run),
];
