//! The incremental Haskell frontend of Thunkwise.

mod database;
mod deriving;
mod diagnostic;
mod exported;
mod hir;
mod infer;
mod library;
mod lower;
mod lowered;
mod modules;
mod names;
mod program;
mod project;
mod resolve;
mod sources;
mod tag;
mod typed;
mod types;
mod unit;
mod verdicts;

pub use database::{Database, FileId};
pub use diagnostic::{Diagnostic, Label, Location, Severity};
pub use exported::Export;
pub use lowered::{BinderKind, Origin};
pub use project::{LoadError, Options};
pub use thunkwise_haskell_syntax as syntax;
pub use verdicts::Verdicts;
