//! Texts on which the fuzzer has found a fault, and all their beginnings.

mod properties;

const FINDINGS: &[&[u8]] = &[];

#[test]
fn findings_of_the_fuzzer_hold_no_fault() {
    for finding in FINDINGS {
        println!("{}", finding.escape_ascii());
        (0..=finding.len()).for_each(|length| properties::check(&finding[..length]));
    }
}
