//! Usage analysis of lazy programs, for compilers to embed.
//!
//! Build a program in [`core`], marking what you want to ask about with tags of your own, and
//! [`analyze`] it. For every binding the [`Analysis`] says whether it is used never, once or many
//! times; for every thunk, whether it needs an update; for every lambda, whether it is one-shot.
//!
//! ```
//! use thunkwise_analysis::analyze;
//! use thunkwise_analysis::core::{Builder, Definition, Primitive, Program, Tag, Type, Usage};
//!
//! // main = let x = 1 + 2 in x + x
//! let mut b = Builder::new();
//! let x = b.binder("x", Type::int(), Tag(1));
//! let operands = [b.int(1), b.int(2)];
//! let sum = b.primitive(Primitive::IntAdd, [], operands);
//! let operands = [b.local(x), b.local(x)];
//! let twice = b.primitive(Primitive::IntAdd, [], operands);
//! let root = b.let_lazy(x, sum, twice);
//!
//! let mut program = Program::new();
//! program.define(Definition::new("main", Type::int(), b.finish(root)));
//! program.entry = Some("main".into());
//!
//! let analysis = analyze(&program)?;
//! assert_eq!(analysis.binding(Tag(1)).map(|verdict| verdict.usage), Some(Usage::Many));
//! # Ok::<(), thunkwise_analysis::IllFormed>(())
//! ```
//!
//! [`HostFunction`] declares a primitive of your own, [`infer_types`] serves hosts that have no
//! types, and [`analyze_module`] takes one module at a time. [`infer_sharing`] finds the cells
//! that may be freed or overwritten where they are matched.

mod analysis;
mod annotation;
mod call_graph;
mod contexts;
mod host;
mod infer;
mod inferred;
mod modules;
mod options;
mod patterns;
mod reason;
mod shape;
mod sharing;
mod signature;
mod tags;
mod top_down;
mod untyped;
mod whole_program;

pub use analysis::{Analysis, BindingContext};
pub use host::{Contents, DeclarationError, Demand, HostFunction, NotationError};
pub use modules::{Imports, ModuleError, ModuleSummary, SummaryError, analyze_module};
pub use options::Options;
pub use patterns::{PatternError, UsagePattern, usage_patterns};
pub use reason::{Boundary, Explainer, Reason, Step, StepKind};
pub use sharing::{Match, Sharing, SharingStep, SharingStepKind, infer_sharing};
pub use signature::usage_type;
pub use thunkwise_core as core;
pub use untyped::infer_types;
pub use whole_program::{IllFormed, analyze, analyze_with};

/// The two passes one group at a time, for hosts that remember results between edits.
///
/// [`Analyzer::infer`](passes::Analyzer::infer) runs on each group of a
/// [`CallGraph`](passes::CallGraph), callees first, and needs only the summaries of what the group
/// mentions. [`resolve`](passes::resolve) then carries contexts down from the roots, as far as they
/// differ from those of an earlier result.
pub mod passes {
    pub use crate::call_graph::{CallGraph, Group};
    pub use crate::infer::{Summaries, Summary};
    pub use crate::inferred::{Analyzer, Context, Inferred, Judgement};
    pub use crate::top_down::{Inferences, resolve};
    pub use crate::whole_program::analyze_from;
}
