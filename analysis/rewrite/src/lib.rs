//! Core-to-Core passes.
//!
//! [`specialize`] prepares a program for analysis the way any compiler would: it resolves known
//! dictionaries and inlines tiny wrappers. Tags survive it, so verdicts on the result are verdicts on
//! the host's program. [`reuse_evaluated`] then saves more updates in the code that runs.
//!
//! [`optimize`](optimize::optimize) puts the verdicts to use: it inlines, removes intermediate
//! structures and evaluates early, so that the program allocates less.

mod evaluated;
pub mod optimize;
mod specialize;

pub use evaluated::reuse_evaluated;
pub use specialize::{Host, Specialized, Specializer, specialize};
