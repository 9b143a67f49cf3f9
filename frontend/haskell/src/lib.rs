//! The incremental Haskell frontend of Thunkwise.

#[allow(dead_code, unused_imports)]
mod hir;
