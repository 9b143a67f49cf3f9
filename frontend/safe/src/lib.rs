//! The Safe language of Montenegro, Peña and Segura: first-order and eager, with regions and with
//! cells that the program frees itself.
//!
//! A [`Module`] reads a file. Without its marks (`!`, `@`) the text is Haskell, so the Haskell
//! frontend parses and types it. Its Core and the marks give a [`Program`] in Core-Safe, whose regions
//! are inferred and whose destructions are checked. [`Program::evaluate`] is the big-step semantics,
//! and [`Code`] is for the Safe virtual machine.
//!
//! ```
//! use thunkwise_safe::{Code, Limits, Module};
//!
//! let text = "concatD []! ys = ys\nconcatD (x:xs)! ys = x : concatD xs ys\nmain = concatD [1] [2]";
//! let module = Module::new("concat.safe".as_ref(), text);
//! assert!(module.diagnostics().is_empty());
//! let run = Code::new(module.program().unwrap()).run(Limits::default())?;
//! assert_eq!((run.value.as_str(), run.resources.peak_heap), ("[1,2]", 2));
//! # Ok::<(), thunkwise_safe::RunError>(())
//! ```

mod destruction;
mod eager;
mod heap;
mod marks;
mod module;
mod print;
mod program;
mod regions;
mod run;
mod semantics;
mod svm;
mod translate;

pub use module::Module;
pub use program::Program;
pub use run::{Fault, Limits, Resources, Run, RunError};
pub use svm::Code;
