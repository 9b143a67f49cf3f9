//! Tests of the whole product that need only Rust.

mod generated;
mod incremental;
mod libraries;
mod machine;
mod programs;
mod readme;
mod rejected;
mod specialized;
mod usage;
