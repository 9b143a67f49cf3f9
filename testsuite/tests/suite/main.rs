//! Tests of the whole product that need only Rust.

mod generated;
mod machine;
mod programs;
mod readme;
mod rejected;
