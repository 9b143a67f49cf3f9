//! Any bytes give errors within them, and parse the same as a whole and a declaration at a time.
//!
//! `cargo fuzz run --fuzz-dir testsuite/fuzz -s none haskell -- -max_total_time=1200`

#![no_main]

#[path = "../../../frontend/haskell/syntax/tests/any_text/properties.rs"]
mod properties;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| properties::check(bytes));
