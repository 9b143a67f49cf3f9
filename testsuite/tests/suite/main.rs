//! Tests of the whole product that need only Rust.

mod programs;
mod readme;
mod rejected;
