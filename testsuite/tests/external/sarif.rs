//! The SARIF output, read by a library that is generated from the standard's schema.

use serde_sarif::sarif::{ResultLevel, Sarif};
use thunkwise_testsuite::{output, thunkwise};

const SOURCE: &str = "main = print (x + x + const 1 y)\n\
    \twhere x = 1 + 2 -- thunkwise: expect x once\n\t      y = 3 + 4\n";

fn log(command: &str) -> Sarif {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("two words.hs"), SOURCE).unwrap();
    let ran = output(thunkwise!(command, "two words.hs", "--format", "sarif").current_dir(&folder));
    serde_json::from_slice(&ran.stdout).unwrap()
}

#[test]
fn findings_are_read_by_an_independent_library() {
    let log = log("check");
    assert_eq!(log.version, "2.1.0");
    let [failed, warning] = &log.runs[0].results.as_ref().unwrap()[..] else { panic!("{log:?}") };
    assert_eq!(failed.rule_id.as_deref(), Some("expect/failed"));
    assert_eq!([failed.level, warning.level], [ResultLevel::Error, ResultLevel::Warning].map(Some));
    assert!(failed.related_locations.as_ref().unwrap().len() >= 2);
    let place = warning.locations.as_ref().unwrap()[0].physical_location.as_ref().unwrap();
    assert_eq!(place.artifact_location.as_ref().unwrap().uri.as_deref(), Some("two%20words.hs"));
    let region = place.region.as_ref().unwrap();
    assert_eq!((region.start_line, region.start_column), (Some(3), Some(8)));
    assert_eq!(log.runs[0].tool.driver.rules.as_ref().unwrap().len(), 2);
}

#[test]
fn verdicts_are_read_by_an_independent_library() {
    let results = log("analyze").runs.remove(0).results.unwrap();
    let rules: Vec<_> = results.into_iter().filter_map(|result| result.rule_id).collect();
    assert_eq!(rules, ["verdict/once", "verdict/many", "verdict/never"]);
}
