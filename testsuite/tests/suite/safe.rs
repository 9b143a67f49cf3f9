//! The commands on `.safe` files. The language itself is tested in `frontend/safe`.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use thunkwise_testsuite::{output, path, succeed, thunkwise};

fn treesort() -> PathBuf {
    path("programs/safe/treesort.safe")
}

#[test]
fn run_prints_the_value_and_gives_the_resource_vector() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("stats.json");
    assert_eq!(succeed(thunkwise!("run", "--verify", "--stats", &file, treesort())), "[1,3,5,8]\n");
    let stats: Value = serde_json::from_slice(&fs::read(file).unwrap()).unwrap();
    assert_eq!((&stats["cells_per_region"], &stats["violations"]), (&json!({"0": 4}), &json!(0)));
}

#[test]
fn the_collector_gives_the_same_value() {
    assert_eq!(succeed(thunkwise!("run", "--memory", "tag-free", treesort())), "[1,3,5,8]\n");
}

#[test]
fn core_lists_the_code_and_the_regions() {
    assert!(succeed(thunkwise!("core", "--code", treesort())).contains("concatD:\n    MATCH! 0 "));
    let regions = succeed(thunkwise!("core", "--regions", treesort()));
    assert!(
        regions.contains("mkTreeD xs @ self") && regions.contains("(:) t'3 t'4 ->"),
        "{regions}"
    );
}

#[test]
fn check_says_where_a_match_could_destroy() {
    let report = succeed(thunkwise!("check", "--format", "json", treesort()));
    let report: Value = serde_json::from_str(&report).unwrap();
    let found = report["diagnostics"].as_array().unwrap().iter();
    let found: Vec<_> = found.map(|it| json!([it["code"], it["line"]])).collect();
    assert_eq!(found, [json!(["safe/could-destroy", 17])]);
}

#[test]
fn verdicts_are_those_of_eager_evaluation() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("eager.safe");
    fs::write(&file, "double x = x + x\nmain = let a = 1 + 2; b = double a in 0\n").unwrap();
    let annotated = succeed(thunkwise!("annotate", &file));
    assert!(annotated.contains("a many, b never"), "{annotated}");
}

#[test]
fn a_refused_program_runs_only_unchecked() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("dangling.safe");
    fs::write(&file, "main = let xs = [1] in case! xs of _ : _ -> xs\n").unwrap();
    for (flags, complaint) in
        [(&[][..], "has been destroyed"), (&["--unchecked"], "dangling pointer")]
    {
        let outcome = output(thunkwise!("run", &file).args(flags));
        assert_eq!(outcome.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&outcome.stderr).contains(complaint));
    }
}
