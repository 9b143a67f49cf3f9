//! The list of passes, and the choice among them.

use std::fmt;

macro_rules! passes {
    ($(#[doc = $summary:literal] $variant:ident $name:literal,)*) => {
        /// One kind of rewriting. Each is sound alone, and most find more to do after others.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
        #[non_exhaustive]
        pub enum Pass {
            $(#[doc = $summary] $variant,)*
        }

        impl Pass {
            /// Every pass.
            pub const ALL: &[Pass] = &[$(Pass::$variant),*];

            /// Its name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Pass::$variant => $name,)*
                }
            }

            /// What it does, in a sentence.
            pub fn summary(self) -> &'static str {
                match self {
                    $(Pass::$variant => $summary.trim_start(),)*
                }
            }
        }
    };
}

passes! {
    /// Puts a drag-free thunk where it is used.
    Inline "inline",
    /// Moves a binding into the one-shot lambda that uses it.
    Float "float",
    /// Removes bindings and thunks that are never used.
    Prune "prune",
    /// Applies lambdas, matches known constructors and computes with constants.
    Reduce "reduce",
    /// Replaces calls of small functions, and of those called from one place, by their bodies.
    Unfold "unfold",
    /// Moves a case into the branches of the case that it examines.
    CaseOfCase "case-of-case",
    /// Turns local functions into top-level ones, which need no closure.
    Lift "lift",
    /// Lets a function that returns a function take all its arguments at once.
    Arity "arity",
    /// Specialises a higher-order function to the functions that it is given.
    Functions "functions",
    /// Passes the fields of a cell that is only built to be taken apart.
    Unpack "unpack",
    /// Fuses the consumer of a transient structure with its producer.
    Deforest "deforest",
    /// Builds a partial application at once, with no thunk in front of it.
    Closures "closures",
    /// Moves a binding into the branches that use it.
    Sink "sink",
    /// Evaluates at once what is certainly demanded.
    Eager "eager",
    /// Evaluates at once what is cheap and cannot fail.
    Speculate "speculate",
    /// Builds constant data once, and reuses a cell that equals the one to be built.
    Share "share",
    /// Builds a cell in the place of a matched one that is unshared.
    Reuse "reuse",
}

impl Pass {
    /// The pass called `name`.
    pub fn from_name(name: &str) -> Option<Pass> {
        Pass::ALL.iter().copied().find(|pass| pass.name() == name)
    }
}

impl fmt::Display for Pass {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// How to optimise. Start from the default, which runs every pass, and set fields.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The passes to run. Their order here does not matter.
    pub passes: Vec<Pass>,
    /// Whether a term that can fail in several ways may fail in any of them, as in Haskell. Many
    /// more thunks are then evaluated at once. Effects keep their order either way.
    pub imprecise_exceptions: bool,
    /// The budget for code growth: specialised copies together have at most this many terms for
    /// each term of the program, plus [`Options::BASE_BUDGET`].
    pub growth: usize,
}

impl Options {
    /// The terms that copies may have however small the program is.
    pub const BASE_BUDGET: usize = 10_000;

    /// The default, with only these passes.
    pub fn only(passes: impl Into<Vec<Pass>>) -> Options {
        Options { passes: passes.into(), imprecise_exceptions: false, growth: 8 }
    }

    /// Whether `pass` is among the passes.
    pub fn runs(&self, pass: Pass) -> bool {
        self.passes.contains(&pass)
    }
}

impl Default for Options {
    fn default() -> Options {
        Options::only(Pass::ALL)
    }
}
