//! What each module defines, imports and exports.
//!
//! Note [Edits stop at the outline]
//!
//! Any edit makes a new [`Outline`] of its file, which says where each declaration is without parsing
//! bodies. All else reads the outline through a query whose answer has no positions: the module's
//! [`Scope`], or the text of one definition. So after
//!
//! ```haskell
//! f x = x + 1   -- is changed to x + 2
//! g y = f y
//! ```
//!
//! only `f` is parsed and resolved again.

mod export;
mod instances;
mod outliner;
mod problem;
mod report;
mod summary;
mod table;
mod units;
mod visible;

pub(crate) use export::exports;
pub(crate) use instances::{instances_at, visible_instances};
pub(crate) use outliner::outline;
pub(crate) use problem::Problem;
pub(crate) use report::diagnostics;
pub(crate) use summary::{items, typing_options};
pub(crate) use table::{Entity, EntityKind, Namespace};
pub(crate) use units::{Outline, Piece, Role, Unit, builder_name, matcher_name};
pub(crate) use visible::{Lookup, Scope, members, out_of_reach, scope};
