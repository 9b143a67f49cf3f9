//! The sizes past which a source file is refused.

/// Bytes in one source file, before and after preprocessing.
pub const FILE_SIZE: usize = 32 << 20;

/// Expressions, patterns, types and blocks inside one another.
pub const NESTING_DEPTH: u32 = 10_000;

/// Macros that expand to macros, and parentheses in an `#if`.
pub const MACRO_DEPTH: usize = 200;

/// Bytes that macro expansion and `#include` may produce for one file.
pub const EXPANSION_SIZE: usize = 8 << 20;

/// Files that include one another.
pub const INCLUDE_DEPTH: usize = 64;

/// Characters in a numeric literal, and the magnitude of its exponent.
pub const LITERAL_SIZE: usize = 100_000;
