//! The verdicts on the files in `cases/usage`, whose comments say what to expect.

use serde_json::Value;
use thunkwise_testsuite::{files_under, for_each, path, succeed, thunkwise};

fn holds(expected: &str, binding: &Value) -> bool {
    match expected {
        "drag-free" => binding["usage"] == "once" && binding["drag_free"] == true,
        "drags" => binding["usage"] == "once" && binding["drag_free"] == false,
        usage => binding["usage"] == usage,
    }
}

#[test]
fn verdicts_are_as_the_comments_expect() {
    for_each(&files_under(&path("cases/usage")), |file| {
        let report = succeed(thunkwise!("analyze", "--format", "json", file));
        let report: Value = serde_json::from_str(&report).unwrap();
        let (text, mut faults) = (std::fs::read_to_string(file).unwrap(), Vec::new());
        assert!(text.contains("-- expect "), "{file:?} expects nothing");
        for (line, text) in (1..).zip(text.lines()) {
            let expectations = text.split("-- expect ").skip(1).flat_map(|it| it.split(", "));
            for (name, expected) in expectations.map(|it| it.trim().split_once(' ').unwrap()) {
                let mut bindings = report["bindings"].as_array().unwrap().iter();
                let found = bindings.find(|it| it["line"] == line && it["name"] == name);
                if !found.is_some_and(|binding| holds(expected, binding)) {
                    let found =
                        found.map(|it| format!("{}, drag-free: {}", it["usage"], it["drag_free"]));
                    faults.push(format!("line {line}: {name} should be {expected}: {found:?}"));
                }
            }
        }
        assert!(faults.is_empty(), "{file:?}\n{}", faults.join("\n"));
    });
}

#[test]
fn no_run_breaks_them() {
    let mut programs = files_under(&path("cases/usage"));
    programs.retain(|file| std::fs::read_to_string(file).unwrap().contains("\nmain ::"));
    for_each(&programs, |file| _ = succeed(thunkwise!("run", "--verify", "--quiet", file)));
}
