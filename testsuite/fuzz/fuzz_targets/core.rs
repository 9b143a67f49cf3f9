//! Any text gives errors within it and a well-formed program, which reads back as it prints.
//!
//! `cargo fuzz run --fuzz-dir testsuite/fuzz -s none core -- -max_total_time=1200`

#![no_main]

use thunkwise_core::{check, text};

libfuzzer_sys::fuzz_target!(|source: &str| {
    text::lexemes(source);
    let (parsed, errors) = text::load(source);
    assert!(errors.iter().all(|error| source.get(error.span.clone()).is_some()));
    assert_eq!(check(&parsed.program), Ok(()));
    let printed = text::print(&parsed.program);
    let again = text::parse(&printed).unwrap_or_else(|errors| panic!("{errors:?} in\n{printed}"));
    assert_eq!(check(&again.program), Ok(()));
    assert_eq!(text::print(&again.program), printed);
});
