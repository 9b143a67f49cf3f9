//! Usage patterns: Hamilton's tables, and the `-- pattern:` comments of `Lists.hs`.

use std::fs;

use serde_json::Value;
use thunkwise_testsuite::{for_each, output, path, succeed, thunkwise};

const FILE: &str = "cases/optimizer/Lists.hs";

fn patterns(function: &str, context: &str) -> Vec<String> {
    let printed = succeed(thunkwise!(
        "query",
        path(FILE),
        function,
        "--context",
        context,
        "--format",
        "json"
    ));
    let document: Value = serde_json::from_str(&printed).unwrap();
    serde_json::from_value(document["patterns"]["arguments"].clone()).unwrap()
}

#[test]
fn every_cell_of_hamiltons_four_tables_is_reproduced() {
    let elements = ["absent", "0", "1", "many"];
    let contexts: Vec<_> =
        ["0", "1", "many"].iter().flat_map(|spine| elements.map(|it| (spine, it))).collect();
    for_each(&contexts, |(spine, element)| {
        let (context, walked) = (format!("({spine}, {element})"), format!("(1, {element})"));
        assert_eq!(patterns("append", &context), [&*walked, &*context]);
        assert_eq!(patterns("reverse", &context), [&*walked]);
        assert_eq!(patterns("accreverse", &context), [&*walked, &*context]);
        assert_eq!(patterns("flatten", &context), [format!("(1, {walked})")]);
    });
}

#[test]
fn patterns_are_as_the_comments_say() {
    let source = fs::read_to_string(path(FILE)).unwrap();
    let lines: Vec<_> = source.lines().collect();
    let case = |(number, line): (usize, &&'_ str)| {
        let (context, expected) = line.strip_prefix("-- pattern: ")?.split_once(" gives ")?;
        let function = lines[number..].iter().find_map(|it| it.split_once(" ::"))?.0;
        Some([function, context, expected].map(String::from))
    };
    let cases: Vec<_> = lines.iter().enumerate().filter_map(case).collect();
    for_each(&cases, |[function, context, expected]| {
        assert_eq!(&patterns(function, context).join(" and "), expected);
    });
}

#[test]
fn a_context_that_is_malformed_or_does_not_fit_is_wrong_usage() {
    for (context, complaint) in [("(1,", "expected `absent`"), ("(1, 1, 1)", "look like `(1, 1)`")]
    {
        let run = output(thunkwise!("query", path(FILE), "append", "--context", context));
        assert_eq!(run.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&run.stderr).contains(complaint), "{run:?}");
    }
}
