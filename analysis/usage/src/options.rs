//! The features of the analysis that can be switched off.

/// Everything is on by default. Switching a feature off shows what it is worth; the verdicts stay
/// safe.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether a value may go where less is demanded of it.
    pub subtyping: bool,
    /// Whether each use of a function has its own instance of the function's usage type.
    pub polymorphism: bool,
    /// Whether a function is cloned for each context in which it is used.
    pub polyvariance: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { subtyping: true, polymorphism: true, polyvariance: true }
    }
}
