//! Every `many` in the programs has a reason that a reader can follow.

use serde_json::Value;
use thunkwise_testsuite::{Program, for_each, succeed, thunkwise};

/// What the last step of a chain says: two uses, a repeated one, or a named boundary.
const ENDINGS: [&str; 9] = [
    " again",
    "repeatedly",
    "more than once",
    "unknown callers",
    "as its result",
    "mutable cell",
    "into an exception",
    "could not be analysed",
    "across `any`",
];

/// The text on a step's first line, from where it starts.
fn text_at(step: &Value) -> String {
    let source = std::fs::read_to_string(step["file"].as_str().unwrap()).unwrap();
    let [line, column] = ["line", "column"].map(|key| step[key].as_u64().unwrap() as usize - 1);
    source.lines().nth(line).unwrap().chars().skip(column).collect()
}

#[test]
fn every_many_has_a_chain_that_ends_and_steps_that_point_at_their_subjects() {
    for_each(&Program::all(), |program| {
        let printed = succeed(thunkwise!("why", &program.0, "--all", "--format", "json"));
        let document: Value = serde_json::from_str(&printed).unwrap();
        let bindings = document["bindings"].as_array().unwrap();
        let mut faults = Vec::new();
        for binding in bindings.iter().filter(|binding| binding["usage"] == "many") {
            let steps = binding["reason"].as_array().unwrap();
            let message = |step: &Value| step["message"].as_str().unwrap().to_owned();
            let last = message(steps.last().unwrap());
            let is_misplaced = |step: &Value| {
                let (text, message) = (text_at(step), message(step));
                let says_where = [" is used", " is bound", " is passed", " is called"]
                    .iter()
                    .any(|it| message.contains(it));
                // A use by way of a function or another name stands where that is written.
                let named = message.split_once(", by way of").map_or(&*message, |it| it.1);
                let is_implicit = ["further element", "patterns of", "implicitly"]
                    .iter()
                    .any(|it| message.contains(it));
                let subject = named
                    .split('`')
                    .nth(1)
                    .filter(|_| says_where && !is_implicit)
                    .unwrap_or_default();
                let is_included = text.starts_with("#include") || text.starts_with("..");
                text.starts_with(' ') || text.is_empty() || !(text.contains(subject) || is_included)
            };
            let mut placed = steps.iter().filter(|step| step["file"].is_string());
            if !ENDINGS.iter().any(|ending| last.contains(ending)) || placed.any(is_misplaced) {
                let chain: Vec<_> = steps
                    .iter()
                    .map(|it| format!("{}:{} {}", it["line"], it["column"], message(it)))
                    .collect();
                faults.push(chain.join(" / "));
            }
        }
        assert!(faults.is_empty(), "in {program:?}:\n{}", faults.join("\n"));
    });
}
