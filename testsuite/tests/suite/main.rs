//! Tests of the whole product that need only Rust.

mod generated;
mod incremental;
mod leaks;
mod libraries;
mod limits;
mod machine;
mod optimizer;
mod programs;
mod projects;
mod readme;
mod reasons;
mod recovery;
mod rejected;
mod safe;
mod saved;
mod sharing;
mod space;
mod specialized;
mod tag_free;
mod usage;
