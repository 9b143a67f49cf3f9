//! Core-to-Core passes.
//!
//! [`specialize`] prepares a program for analysis the way any compiler would: it resolves known
//! dictionaries, inlines tiny wrappers and reuses evaluated values. Tags survive it, so verdicts on
//! the result are verdicts on the host's program.

mod evaluated;
mod specialize;

pub use specialize::{Host, Specialized, Specializer, specialize};
