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
fn each_twin_prints_the_same_in_a_fraction_of_the_space() {
    for_each(&pairs(), |folder| {
        let scratch = tempfile::tempdir().unwrap();
        let stats = scratch.path().join("stats.json");
        let [leaking, repaired] = ["Leaking.hs", "Repaired.hs"].map(|name| {
            let options = ["--plain", "--measure-space", "--", "4000"];
            let printed =
                succeed(thunkwise!("run", folder.join(name), "--stats", &stats).args(options));
            let stats: Value = serde_json::from_slice(&fs::read(&stats).unwrap()).unwrap();
            (printed, stats["peak_heap_cells"].as_u64().unwrap())
        });
        assert_eq!(leaking.0, repaired.0, "{folder:?}");
        assert!(leaking.1 > 10 * repaired.1, "{folder:?}: {} and {} cells", leaking.1, repaired.1);
    });
}
