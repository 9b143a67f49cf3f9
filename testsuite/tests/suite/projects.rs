//! Folders and cabal packages.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use serde_json::Value;
use thunkwise_testsuite::{output, path, succeed, thunkwise};

fn inside<'a>(project: &str, command: &'a mut Command) -> &'a mut Command {
    command.current_dir(path("cases/projects").join(project))
}

/// The files that have verdicts when `analyze` is given no path.
fn analysed_files(project: &str) -> Vec<String> {
    let printed = succeed(inside(project, thunkwise!("analyze", "--format", "json")));
    let report: Value = serde_json::from_str(&printed).unwrap();
    let files =
        report["bindings"].as_array().unwrap().iter().map(|it| it["file"].as_str().unwrap());
    BTreeSet::from_iter(files).into_iter().map(str::to_owned).collect()
}

fn complaint(command: &mut Command) -> String {
    let outcome = output(command);
    assert_eq!(outcome.status.code(), Some(1));
    String::from_utf8([outcome.stdout, outcome.stderr].concat()).unwrap()
}

#[test]
fn a_package_is_its_library_and_executables() {
    assert_eq!(
        analysed_files("package"),
        ["src/Words/Count.hs", "src/Words/Split.lhs", "the app/Count.hs"]
    );
}

#[test]
fn each_file_of_a_package_has_the_settings_of_its_component() {
    let run = |file| succeed(inside("package", thunkwise!("run", file)));
    assert_eq!(run("the app/Count.hs"), "(\"1.2.3\",6,4)\n");
    assert_eq!(run("test/Tests.hs"), "passed\n");
}

#[test]
fn what_a_package_exposes_has_unknown_callers() {
    let usage_of_tally = |path| {
        let printed = succeed(inside("package", thunkwise!("analyze", "--format", "json", path)));
        let report: Value = serde_json::from_str(&printed).unwrap();
        report["bindings"].as_array().unwrap().iter().find(|it| it["name"] == "tally").unwrap()["usage"].clone()
    };
    assert_eq!(usage_of_tally("."), "many");
    assert_eq!(usage_of_tally("the app/Count.hs"), "once");
}

#[test]
fn a_folder_may_hold_several_programs() {
    assert_eq!(analysed_files("folder"), ["One.hs", "Shared/Greeting.hs", "tools/Two.hs"]);
}

#[test]
fn imports_are_found_in_the_working_folder_and_where_asked() {
    assert_eq!(succeed(inside("folder", thunkwise!("run", "tools/Two.hs"))), "hello two\n");
    assert_eq!(
        succeed(inside("folder/tools", thunkwise!("run", "-i", "..", "Two.hs"))),
        "hello two\n"
    );
    assert!(
        complaint(inside("folder/tools", thunkwise!("run", "Two.hs")))
            .contains("Shared/Greeting.hs")
    );
}

#[test]
fn what_is_missing_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let complaint = |path| complaint(thunkwise!("analyze", path).current_dir(&folder));
    assert!(complaint("Absent.hs").contains("Absent.hs"));
    assert!(complaint(".").contains("no Haskell files"));

    let description =
        "name: p\nlibrary\n  exposed-modules: Here, Gone\n  build-depends: base, rare\n";
    fs::write(folder.path().join("p.cabal"), description).unwrap();
    fs::write(folder.path().join("Here.hs"), "module Here where\nimport Rare\n").unwrap();
    let printed = complaint(".");
    for named in ["`Gone.hs`", "`Rare`", "not bundled: `rare`", "--via-ghc"] {
        assert!(printed.contains(named), "{named} is not in\n{printed}");
    }
}
