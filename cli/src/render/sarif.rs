//! SARIF 2.1.0, for code scanning services.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::checks::CODES;
use crate::report::{Diagnostic, FileReport, describe};
use crate::source::{Location, Source};

const VERDICTS: [(&str, &str); 5] = [
    ("cell/unshared", "Nothing else refers to the matched cell."),
    ("cell/shared", "Something else may refer to the matched cell."),
    ("verdict/never", "The binding is never used."),
    ("verdict/once", "The binding is used at most once."),
    ("verdict/many", "The binding may be used many times."),
];

/// A result for each diagnostic, and an informational one for each binding of `files`.
pub(crate) fn log(diagnostics: &[Diagnostic], files: &[FileReport]) -> String {
    let mut results: Vec<Value> = diagnostics.iter().map(finding).collect();
    for file in files {
        results.extend(file.bindings.iter().map(|it| {
            json!({
                "ruleId": format!("verdict/{}", it.verdict.usage),
                "kind": "informational",
                "level": "none",
                "message": message(&format!("`{}`: {}", it.name, describe(it.verdict))),
                "locations": [{ "physicalLocation": physical(&file.locate(&it.span)) }],
            })
        }));
        results.extend(file.cells.iter().flatten().map(|it| {
            json!({
                "ruleId": if it.unshared { "cell/unshared" } else { "cell/shared" },
                "kind": "informational",
                "level": "none",
                "message": message(&it.headline()),
                "locations": [{ "physicalLocation": physical(&file.locate(&it.span)) }],
            })
        }));
    }
    let codes: BTreeSet<&str> = results.iter().filter_map(|it| it["ruleId"].as_str()).collect();
    let rules: Vec<Value> = codes.into_iter().map(rule).collect();
    super::json::written(&json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "thunkwise",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": rules,
            } },
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    }))
}

fn rule(code: &str) -> Value {
    let known = CODES.iter().chain(&VERDICTS).find(|it| it.0 == code);
    let meaning = known.map_or("The source cannot be analysed as it stands.", |it| it.1);
    json!({ "id": code, "shortDescription": { "text": meaning } })
}

/// In a message, braces mark placeholders unless they are doubled.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}") })
}

fn finding(diagnostic: &Diagnostic) -> Value {
    let mut text = diagnostic.message.clone();
    let mut related = Vec::new();
    for remark in &diagnostic.remarks {
        match &remark.location {
            Some(location) => related.push(json!({
                "id": related.len(),
                "physicalLocation": physical(location),
                "message": message(&remark.text),
            })),
            None => text.extend(["\n", &remark.text]),
        }
    }
    json!({
        "ruleId": diagnostic.code,
        "level": diagnostic.severity,
        "message": message(&text),
        "locations": [{ "physicalLocation": physical(&diagnostic.location) }],
        "relatedLocations": related,
    })
}

fn physical(Location { source, span }: &Location) -> Value {
    let ((line, column), (end_line, end_column)) =
        (place(source, span.start), place(source, span.end));
    json!({
        "artifactLocation": { "uri": super::uri(&source.path) },
        "region": {
            "startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column,
        },
    })
}

/// SARIF counts a tab as one column.
fn place(source: &Source, offset: usize) -> (u32, usize) {
    (source.line(offset), source.line_before(offset).chars().count() + 1)
}
