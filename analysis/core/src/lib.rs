//! The Core language of Thunkwise: a small, explicitly typed, lazy language that every frontend
//! produces and that the analysis, the rewriter and the machine consume.
//!
//! A [`Program`] holds [`DataType`]s and [`Definition`]s. Each definition keeps its terms in a
//! [`Body`], an arena that a [`Builder`] fills. [`check`] verifies scopes and types.
//!
//! ```
//! use thunkwise_core::{Builder, Definition, Primitive, Program, Tag, Type, check};
//!
//! // answer = let x = 1 + 2 in x + x
//! let mut b = Builder::new();
//! let x = b.binder("x", Type::int(), Tag(1));
//! let operands = [b.int(1), b.int(2)];
//! let sum = b.primitive(Primitive::IntAdd, [], operands);
//! let operands = [b.local(x), b.local(x)];
//! let twice = b.primitive(Primitive::IntAdd, [], operands);
//! let root = b.let_lazy(x, sum, twice);
//!
//! let mut program = Program::new();
//! program.define(Definition::new("answer", Type::int(), b.finish(root)));
//! assert!(check(&program).is_ok());
//! ```

mod arena;
mod builder;
mod cells;
mod checker;
mod data;
mod groups;
mod name;
mod primitive;
mod program;
mod stack;
mod term;
pub mod text;
mod types;
mod typing;
mod verdict;

pub use arena::check_arena;
pub use builder::Builder;
pub use cells::CellVerdicts;
pub use checker::{CheckError, check, check_definition};
pub use data::{Constructor, DataKind, DataType};
pub use groups::dependency_groups;
pub use name::Name;
pub use primitive::{Operand, Primitive};
pub use program::{Definition, Definitions, Program};
pub use stack::with_stack;
pub use term::{
    Allocation, Alternative, Binder, BinderId, Body, Expr, ExprId, Literal, Pattern, Tag,
};
pub use types::{Type, TypeKind};
pub use typing::type_of;
pub use verdict::{DefinitionVerdicts, ProgramVerdicts, Usage, Verdict};

/// The big integers of [`Literal::Integer`].
pub use dashu_int::IBig;
