//! Each folder of `testsuite/leaks` holds a leaking program, with the code of the warning in a
//! comment on its line, and a repaired twin.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use thunkwise_testsuite::{for_each, path, succeed, thunkwise};

fn pairs() -> Vec<PathBuf> {
    fs::read_dir(path("leaks")).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// The line and the code of each leak that `check` finds.
fn warnings(file: &Path) -> Vec<(u64, String)> {
    let printed = succeed(thunkwise!("check", file, "--format", "json"));
    let document: Value = serde_json::from_str(&printed).unwrap();
    let found =
        |it: &Value| (it["line"].as_u64().unwrap(), it["code"].as_str().unwrap().to_owned());
    let all = document["diagnostics"].as_array().unwrap().iter().map(found);
    all.filter(|(_, code)| code.starts_with("leak/")).collect()
}

#[test]
fn leaks_are_found_at_their_lines_and_twins_are_clean() {
    assert!(pairs().len() >= 25);
    for_each(&pairs(), |folder| {
        let text = fs::read_to_string(folder.join("Leaking.hs")).unwrap();
        let expectation = |(line, text): (u64, &str)| {
            Some((line, format!("leak/{}", text.split_once("-- leak/")?.1)))
        };
        let expected: Vec<_> = (1..).zip(text.lines()).filter_map(expectation).collect();
        assert!(!expected.is_empty());
        assert_eq!(warnings(&folder.join("Leaking.hs")), expected, "{folder:?}");
        assert_eq!(warnings(&folder.join("Repaired.hs")), [], "{folder:?}");
    });
}

#[test]
fn compare_finds_each_twin_better() {
    for_each(&pairs(), |folder| {
        let [leaking, repaired] = ["Leaking.hs", "Repaired.hs"].map(|name| folder.join(name));
        let printed = succeed(thunkwise!(
            "compare",
            leaking,
            repaired,
            "--format=json",
            "--sizes=100,400,1600"
        ));
        let found: Value = serde_json::from_str(&printed).unwrap();
        assert_eq!(
            [&found["better"], &found["a"]["heap"]["growth"]],
            ["b", "linear"],
            "{folder:?}"
        );
    });
}
