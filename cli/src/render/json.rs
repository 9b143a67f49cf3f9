//! The JSON that every command shares. Fields may be added; none may change.

use std::borrow::Cow;
use std::ops::Range;

use serde::Serialize;
use thunkwise_core::Verdict;

use crate::report::{self, FileReport, Remark, Report, Severity};
use crate::source::{Location, Source};

#[derive(Serialize)]
pub(crate) struct Document<'a> {
    version: u32,
    pub(crate) bindings: Vec<Binding<'a>>,
    pub(crate) thunks: Vec<Thunk<'a>>,
    pub(crate) lambdas: Vec<Lambda<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cells: Option<Vec<Cell<'a>>>,
    diagnostics: Vec<Diagnostic<'a>>,
    /// What one command adds.
    #[serde(flatten)]
    pub(crate) more: serde_json::Map<String, serde_json::Value>,
}

#[derive(Serialize)]
struct Place<'a> {
    file: Cow<'a, str>,
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
}

#[derive(Serialize)]
pub(crate) struct Binding<'a> {
    name: &'a str,
    kind: &'a str,
    #[serde(flatten)]
    place: Place<'a>,
    #[serde(flatten)]
    usage: Usage,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) usage_type: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) contexts: Option<Vec<Context<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) reason: Option<Vec<Step<'a>>>,
}

#[derive(Serialize)]
pub(crate) struct Context<'a> {
    #[serde(flatten)]
    usage: Usage,
    callers: Vec<Place<'a>>,
}

#[derive(Serialize)]
struct Usage {
    usage: &'static str,
    drag_free: bool,
}

#[derive(Serialize)]
pub(crate) struct Thunk<'a> {
    #[serde(flatten)]
    place: Place<'a>,
    update_avoidable: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) reason: Option<Vec<Step<'a>>>,
}

#[derive(Serialize)]
pub(crate) struct Lambda<'a> {
    #[serde(flatten)]
    place: Place<'a>,
    one_shot: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) reason: Option<Vec<Step<'a>>>,
}

#[derive(Serialize)]
pub(crate) struct Cell<'a> {
    constructor: &'a str,
    #[serde(flatten)]
    place: Place<'a>,
    unshared: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) reason: Option<Vec<Step<'a>>>,
}

#[derive(Serialize)]
struct Diagnostic<'a> {
    code: &'a str,
    severity: Severity,
    message: &'a str,
    #[serde(flatten)]
    place: Place<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related: Vec<Step<'a>>,
}

#[derive(Serialize)]
pub(crate) struct Step<'a> {
    message: &'a str,
    #[serde(flatten)]
    place: Option<Place<'a>>,
}

impl<'a> Place<'a> {
    fn new(source: &'a Source, span: &Range<usize>) -> Place<'a> {
        let (start, end) = (source.position(span.start), source.position(span.end));
        Place {
            file: source.name(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }

    fn of(location: &'a Location) -> Place<'a> {
        Place::new(&location.source, &location.span)
    }
}

impl From<Verdict> for Usage {
    fn from(verdict: Verdict) -> Usage {
        Usage { usage: verdict.usage.as_str(), drag_free: verdict.drag_free }
    }
}

pub(crate) fn context(context: &report::Context) -> Context<'_> {
    Context {
        usage: context.verdict.into(),
        callers: context.callers.iter().map(Place::of).collect(),
    }
}

pub(crate) fn steps(remarks: &[Remark]) -> Vec<Step<'_>> {
    let all = remarks.iter();
    all.map(|it| Step { message: &it.text, place: it.location.as_ref().map(Place::of) }).collect()
}

impl<'a> Document<'a> {
    pub(crate) fn new(report: &'a Report) -> Document<'a> {
        let diagnostic = |it: &'a report::Diagnostic| Diagnostic {
            code: it.code,
            severity: it.severity,
            message: &it.message,
            place: Place::of(&it.location),
            related: steps(&it.remarks),
        };
        let mut document = Document {
            version: 1,
            bindings: Vec::new(),
            thunks: Vec::new(),
            lambdas: Vec::new(),
            cells: None,
            diagnostics: report.diagnostics.iter().map(diagnostic).collect(),
            more: serde_json::Map::new(),
        };
        report.files.iter().for_each(|file| document.add(file));
        document
    }

    fn add(&mut self, file: &'a FileReport) {
        let place = |span| Place::new(&file.source, span);
        self.bindings.extend(file.bindings.iter().map(|it| Binding {
            name: it.name.as_str(),
            kind: it.kind.as_str(),
            place: place(&it.span),
            usage: it.verdict.into(),
            usage_type: None,
            contexts: None,
            reason: None,
        }));
        if let Some(cells) = &file.cells {
            self.cells.get_or_insert_default().extend(cells.iter().map(|it| Cell {
                constructor: it.constructor.as_str(),
                place: place(&it.span),
                unshared: it.unshared,
                reason: None,
            }));
        }
        self.thunks.extend((file.thunks.iter()).map(|it| Thunk {
            place: place(&it.span),
            update_avoidable: it.verdict.at_most_once(),
            reason: None,
        }));
        self.lambdas.extend((file.lambdas.iter()).map(|it| Lambda {
            place: place(&it.span),
            one_shot: it.verdict.at_most_once(),
            reason: None,
        }));
    }

    /// The document with one more field of text.
    pub(crate) fn with(mut self, key: &str, text: String) -> Document<'a> {
        self.more.insert(key.into(), text.into());
        self
    }
}

/// `value` as indented JSON, with a final line end.
pub(crate) fn written(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("every key is a string") + "\n"
}
