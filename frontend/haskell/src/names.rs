//! What each module defines, imports and exports.
//!
//! Note [Edits stop at the outline]
//!
//! An [`Outline`] says where each declaration of a file is, without parsing bodies. All else reads it
//! through a query whose answer has no positions: the module's [`Scope`], or the text of a few
//! definitions. So after
//!
//! ```haskell
//! f x = x + 1   -- is changed to x + 2
//! g y = f y
//! ```
//!
//! only `f` gets a new tree. An edit like this one, inside a top-level function, does not even make
//! a new outline: the last one is patched. Then [`outline`] counts as unchanged, and only readers of
//! [`placed_outline`], who want positions, run again.

mod export;
mod instances;
mod outliner;
mod patch;
mod problem;
mod report;
mod summary;
mod table;
mod units;
mod visible;

pub(crate) use export::exports;
pub(crate) use instances::{instances_at, visible_instances};
pub(crate) use patch::{LastOutlines, outline, placed_outline};
pub(crate) use problem::Problem;
pub(crate) use report::diagnostics;
pub(crate) use summary::{items, typing_options};
pub(crate) use table::{Entity, EntityKind, Namespace};
pub(crate) use units::{
    Outline, Piece, Role, Unit, batch_of, builder_name, is_unusable_instance, matcher_name,
};
pub(crate) use visible::{Lookup, Scope, members, out_of_reach, scope};
