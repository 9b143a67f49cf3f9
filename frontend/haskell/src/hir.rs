//! The resolved tree: what name resolution hands to type inference.
//!
//! Names are resolved, fixities applied and purely syntactic sugar is gone. Nothing here holds a
//! position: a node is named by its [`Owner`] and its index, and the resolver keeps the spans in a
//! side table. An edit that only moves text therefore leaves every tree equal to what it was.

mod arena;
mod declaration;
mod global;
mod queries;
mod term;
mod walk;

pub(crate) use arena::*;
pub(crate) use declaration::*;
pub(crate) use global::*;
pub(crate) use queries::*;
pub(crate) use term::*;
