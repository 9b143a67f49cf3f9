//! Programs with faults, or with what is not supported: each is reported once, and the rest is judged.
//!
//! A case is a file, or a folder with a `Main.hs`. Its comments give the errors and the verdicts.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use thunkwise_testsuite::{files_under, for_each, output, path, thunkwise};

fn cases(folder: &str) -> Vec<PathBuf> {
    fs::read_dir(path(folder)).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn root(case: &Path) -> PathBuf {
    if case.is_dir() { case.join("Main.hs") } else { case.to_owned() }
}

/// The file, the line, and what follows `marker` there.
fn marked(case: &Path, marker: &str) -> Vec<String> {
    let files = if case.is_dir() { files_under(case) } else { vec![case.to_owned()] };
    let mut found = Vec::new();
    for file in files {
        for (number, line) in (1..).zip(fs::read_to_string(&file).unwrap().lines()) {
            found.extend(
                line.split_once(marker)
                    .map(|(_, rest)| format!("{}:{number} {rest}", file.display())),
            );
        }
    }
    found.sort();
    found
}

fn assert_as_marked(case: &Path) {
    let outcome = output(thunkwise!("analyze", "--format", "json", root(case)));
    assert_eq!(outcome.status.code(), Some(1), "the status for {case:?}");
    let report: Value = serde_json::from_slice(&outcome.stdout).unwrap();
    let listed = |list: &str| report[list].as_array().unwrap().iter();
    let line = |entry: &Value, keys: &[&str]| {
        let words: Vec<&str> = keys.iter().map(|&key| entry[key].as_str().unwrap()).collect();
        format!("{}:{} {}", entry["file"].as_str().unwrap(), entry["line"], words.join(" "))
    };
    let errors = listed("diagnostics").filter(|it| it["severity"] == "error");
    let mut errors: Vec<_> = errors.map(|it| line(it, &["code"])).collect();
    errors.sort();
    assert_eq!(errors, marked(case, "-- error: "));
    let verdicts: Vec<_> = listed("bindings").map(|it| line(it, &["name", "usage"])).collect();
    for expected in marked(case, "-- thunkwise: expect ") {
        assert!(verdicts.contains(&expected), "{expected} is not among {verdicts:#?}");
    }
}

#[test]
fn a_fault_costs_only_its_own_verdicts() {
    for_each(&cases("cases/recovery/broken"), |case| assert_as_marked(case));
}

#[test]
fn what_is_not_supported_is_named_once_with_the_way_out() {
    for_each(&cases("cases/recovery/unsupported"), |case| {
        assert_as_marked(case);
        let printed = output(thunkwise!("analyze", root(case)));
        let printed = [printed.stdout, printed.stderr].concat();
        assert!(String::from_utf8_lossy(&printed).contains("analyze --via-ghc"));
    });
}

#[test]
fn a_cycle_of_imports_is_spelled_out() {
    let outcome =
        output(thunkwise!("check", "--format", "json", path("cases/recovery/broken/cycle")));
    let chain = "`Chicken` imports `Egg`, which imports `Chicken`";
    assert!(String::from_utf8_lossy(&outcome.stdout).contains(chain));
}
