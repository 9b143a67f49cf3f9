//! `profile` and `compare`, on the case studies of Gustavsson's paper I.

use std::path::PathBuf;

use serde_json::Value;
use thunkwise_testsuite::{for_each, output, path, succeed, thunkwise};

fn case(name: &str) -> PathBuf {
    path("cases/space").join(name).with_extension("hs")
}

fn json(command: &mut std::process::Command) -> Value {
    serde_json::from_str(&succeed(command)).unwrap()
}

#[test]
fn compare_reproduces_the_case_studies() {
    // How steps, heap and stack grow in each program, and which program is better in space.
    let studies = [
        ("repeat-unfolded", "n n 1", "repeat-cyclic", "n 1 1", "b"),
        ("any-direct", "n 1 1", "any-composed", "n 1 1", "same"),
        ("append-left", "n 1 n", "append-right", "n n n", "a"),
        ("reverse-naive", "n² n n", "reverse-accumulating", "n n 1", "b"),
        ("sum-recursive", "n 1 n", "sum-lazy", "n n n", "a"),
        ("sum-recursive", "n 1 n", "sum-strict", "n 1 1", "b"),
        ("spine-first", "n 1 1", "elements-first", "n n 1", "a"),
        ("average-apart", "n n 1", "average-tupled", "n 1 1", "b"),
    ];
    for_each(&studies, |&(a, of_a, b, of_b, better)| {
        let found =
            json(thunkwise!("compare", case(a), case(b), "--format=json", "--sizes=50,200,800"));
        let growth = |side: &str| {
            let symbol = |measure| match found[side][measure]["growth"].as_str().unwrap() {
                "constant" => "1",
                "linear" => "n",
                "quadratic" => "n²",
                other => other,
            };
            ["steps", "heap", "stack"].map(symbol).join(" ")
        };
        assert_eq!(
            [&growth("a"), &growth("b"), found["better"].as_str().unwrap()],
            [of_a, of_b, better]
        );
    });
}

#[test]
fn compare_tells_a_trade_of_heap_for_stack() {
    let text = succeed(thunkwise!("compare", case("sum-recursive"), case("sum-retained")));
    assert!(text.contains("incomparable") && text.contains("not a proof"), "{text}");
}

#[test]
fn compare_refuses_what_it_cannot_measure() {
    for (other, flag, status, message) in [
        ("average-tupled", "--sizes=4,5,6", 1, "at size 4 the outputs differ in line 1"),
        ("sum-lazy", "--max-steps=100", 1, "choose smaller sizes"),
        ("sum-lazy", "--sizes=4,5,5", 2, "three different sizes"),
    ] {
        let ended = output(thunkwise!("compare", case("sum-strict"), case(other), flag));
        let complaint = String::from_utf8(ended.stderr).unwrap();
        assert!(ended.status.code() == Some(status) && complaint.contains(message), "{complaint}");
    }
}

#[test]
fn profile_finds_the_chain_of_thunks_and_its_verdict() {
    let found = json(thunkwise!("profile", case("sum-lazy"), "--format=json", "--", "5000"));
    let band = &found["bands"][0];
    assert!(band["kind"] == "thunk" && band["line"] == 7 && band["verdict"].is_string(), "{band}");
    assert!((4_700..=5_000).contains(&band["peak_cells"].as_u64().unwrap()), "{band}");
    let deepest = found["stack_bytes"].as_array().unwrap().iter().filter_map(Value::as_u64).max();
    assert!(deepest > Some(5_000 * 8), "{deepest:?}");
}

#[test]
fn profile_names_what_retains_a_list() {
    let found = json(thunkwise!("profile", case("average-apart"), "--format=json", "--", "5000"));
    let retainer = &found["retainers"][0];
    assert!(retainer["file"].as_str().unwrap().ends_with("average-apart.hs"), "{retainer}");
    assert!(retainer["line"] == 4 && retainer["bytes"].as_u64() > Some(100_000), "{retainer}");
    assert_eq!(found["bands"][0]["retainers"][0], *retainer);
}

#[test]
fn a_run_that_is_stopped_still_has_its_profile_written() {
    let folder = tempfile::tempdir().unwrap();
    let (page, leak) = (folder.path().join("leak.html"), path("cases/machine/leak.hs"));
    let ended = output(thunkwise!("profile", leak, "--max-heap=200K", "-o", &page));
    assert_eq!(ended.status.code(), Some(1));
    assert!(String::from_utf8(ended.stdout).unwrap().contains("The heap peaks at"));
    assert!(std::fs::read_to_string(page).unwrap().contains("<polygon"));
}

#[test]
fn the_exact_profile_reads_gadgets() {
    let text = succeed(thunkwise!("profile", "--exact", path("cases/space/gadgets.core")));
    assert!(text.starts_with("3\nheap 6, stack 4, ") && text.ends_with("ticks 1\n"), "{text}");
}
