//! The incremental Haskell frontend of Thunkwise.

#[allow(dead_code, unused_imports)]
mod hir;
#[allow(dead_code)]
mod infer;
#[allow(dead_code)]
mod lower;
#[allow(dead_code)]
mod program;
#[allow(dead_code)]
mod tag;
#[allow(dead_code)]
mod typed;
#[allow(dead_code)]
mod types;
#[allow(dead_code)]
mod unit;
