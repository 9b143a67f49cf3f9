//! The analyser's half of the GHC plugin, and the plugin's sources.
//!
//! The plugin, a cabal package in this folder, writes a module's Core as trees. [`mark`] answers
//! with the thunks that need no update, and [`Report`] gives verdicts on the source. [`Plugin`]
//! builds the Haskell half. This crate serves the `thunkwise` command and promises no stable API.

mod copies;
mod imports;
mod link;
mod lower;
mod marks;
mod plugin;
mod report;
mod tree;
mod unit;

pub use marks::{Answer, mark};
pub use plugin::Plugin;
pub use report::{BinderKind, Origin, Report};

/// Why the plugin cannot be built, or its request cannot be answered.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

type Result<T> = std::result::Result<T, Error>;
