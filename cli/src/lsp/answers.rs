//! Hints, hovers and diagnostics, in the protocol's terms.

use serde::Deserialize;
use serde_json::{Value, json};

use super::positions::{Position, Range};
use crate::failure::Failure;
use crate::render::uri;
use crate::report::{Diagnostic, FileReport, Report, Severity};
use crate::workspace::Workspace;

type Answer = serde_json::Result<Value>;

pub(super) fn hints(_: &Workspace, file: &FileReport, parameters: &Value) -> Answer {
    let span = Range::deserialize(&parameters["range"])?.span(&file.source.text);
    let hints = file.bindings_in(&span).iter().map(|binding| {
        json!({
            "position": Position::of(&file.source, binding.span.end),
            "label": binding.verdict.usage.as_str(),
            "paddingLeft": true,
        })
    });
    Ok(hints.collect())
}

pub(super) fn hover(workspace: &Workspace, file: &FileReport, parameters: &Value) -> Answer {
    let offset = Position::deserialize(&parameters["position"])?.offset(&file.source.text);
    let Some(binding) = workspace.binding_at(file, offset) else { return Ok(Value::Null) };
    let mut text = binding.headline() + "\n";
    for signature in workspace.signatures(file, std::slice::from_ref(binding)).iter().flatten() {
        text += &format!("\n```haskell\n{signature}\n```\n");
    }
    for (number, step) in (1..).zip(workspace.reason(file, binding)) {
        let place = step.location.map(|at| match at.source.path == file.source.path {
            true => format!(" (line {}, column {})", at.start().line, at.start().column),
            false => format!(" (`{at}`)"),
        });
        text += &format!("\n{number}. {}{}", step.text, place.unwrap_or_default());
    }
    Ok(json!({ "contents": { "kind": "markdown", "value": text } }))
}

/// The diagnostics of a report on one file. An error in an imported file stands at the top.
pub(super) fn diagnostics(report: &Report) -> Value {
    let own = report.files.first().map(|file| &file.source.path);
    let is_own = |it: &&Diagnostic| Some(&it.location.source.path) == own;
    let mut all: Vec<_> = report.diagnostics.iter().filter(is_own).map(diagnostic).collect();
    let mut errors = report.diagnostics.iter().filter(|it| it.severity == Severity::Error);
    if let Some(Diagnostic { location, message, .. }) = errors.find(|it| !is_own(it)) {
        all.push(at_top(&format!("an imported module has an error: {location}: {message}")));
    }
    all.into()
}

pub(super) fn failure(failure: &Failure) -> Value {
    json!([at_top(failure.message())])
}

fn at_top(message: &str) -> Value {
    json!({ "range": Range::default(), "severity": 1, "source": "thunkwise", "message": message })
}

fn diagnostic(diagnostic: &Diagnostic) -> Value {
    let mut message = diagnostic.message.clone();
    let severity = match diagnostic.severity {
        Severity::Error => 1,
        Severity::Warning => 2,
        Severity::Note => 3,
    };
    let mut related = Vec::new();
    for remark in &diagnostic.remarks {
        match remark.location.as_ref().filter(|at| !at.source.is_library) {
            Some(at) => related.push(json!({
                "location": { "uri": uri(&at.source.path), "range": Range::of(&at.source, &at.span) },
                "message": remark.text,
            })),
            None => message.extend(["\n", &remark.text]),
        }
    }
    json!({
        "range": Range::of(&diagnostic.location.source, &diagnostic.location.span),
        "severity": severity,
        "code": diagnostic.code,
        "source": "thunkwise",
        "message": message,
        "relatedInformation": related,
    })
}
