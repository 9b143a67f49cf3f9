//! What frontends give and renderers show. Nothing here knows a source language.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use thunkwise_core::{Name, Tag, Usage, Verdict};

use crate::sharing::Cell;
use crate::source::{Location, Source};

/// The verdicts on the user's files, and what is wrong with them.
#[derive(Default)]
pub(crate) struct Report {
    pub(crate) files: Vec<FileReport>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Report {
    pub(crate) fn count(&self, severity: Severity) -> usize {
        self.diagnostics.iter().filter(|it| it.severity == severity).count()
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }
}

/// The verdicts on one file. Each list is in source order.
pub(crate) struct FileReport {
    pub(crate) source: Rc<Source>,
    /// Which of the workspace's frontends reads the file.
    pub(crate) frontend: usize,
    pub(crate) bindings: Vec<Binding>,
    pub(crate) thunks: Vec<Expression>,
    pub(crate) lambdas: Vec<Expression>,
    /// The matched cells, if they were asked for.
    pub(crate) cells: Option<Vec<Cell>>,
}

impl FileReport {
    pub(crate) fn new(source: Rc<Source>, frontend: usize) -> FileReport {
        FileReport {
            source,
            frontend,
            bindings: Vec::new(),
            thunks: Vec::new(),
            lambdas: Vec::new(),
            cells: None,
        }
    }

    /// The top-level binding that `binding` is, or follows.
    pub(crate) fn definition_around(&self, binding: &Binding) -> Option<&Binding> {
        let line = self.source.line_span(self.source.line(binding.span.start))?;
        let is_top = |it: &&Binding| it.kind == BindingKind::Top;
        // An operator that is defined infix stands after its first parameter.
        let on_line = self.bindings_in(&(binding.span.start..line.end)).iter().find(is_top);
        let before = self.bindings_in(&(0..binding.span.end)).iter().rfind(is_top);
        before.filter(|it| it.span.start >= line.start).or(on_line).or(before)
    }

    pub(crate) fn locate(&self, span: &Range<usize>) -> Location {
        Location { source: self.source.clone(), span: span.clone() }
    }

    /// Sorts each list. Entries for one place become one, with a verdict that holds for all.
    pub(crate) fn put_in_order(&mut self) {
        self.bindings.sort_by_key(|it| (it.span.start, it.name));
        self.bindings.dedup_by(|later, kept| {
            let is_same = (&later.span, later.name) == (&kept.span, kept.name);
            if is_same && later.verdict.join(kept.verdict) != kept.verdict {
                std::mem::swap(later, kept);
            }
            is_same
        });
        for list in [&mut self.thunks, &mut self.lambdas] {
            list.sort_by_key(|it| (it.span.start, std::cmp::Reverse(it.span.end)));
            list.dedup_by(|later, kept| {
                let is_same = later.span == kept.span;
                if is_same {
                    if later.verdict.usage > kept.verdict.usage {
                        kept.tag = later.tag;
                    }
                    kept.verdict = kept.verdict.join(later.verdict);
                }
                is_same
            });
        }
    }

    /// The bindings whose names start within `span`.
    pub(crate) fn bindings_in(&self, span: &Range<usize>) -> &[Binding] {
        let before = |offset| self.bindings.partition_point(|it| it.span.start < offset);
        &self.bindings[before(span.start)..before(span.end.max(span.start))]
    }
}

/// A variable that the programmer wrote.
#[derive(Clone)]
pub(crate) struct Binding {
    pub(crate) tag: Tag,
    pub(crate) name: Name,
    pub(crate) kind: BindingKind,
    pub(crate) span: Range<usize>,
    pub(crate) verdict: Verdict,
}

impl Binding {
    /// The name as a signature has it: an operator in parentheses.
    pub(crate) fn prefix_name(&self) -> String {
        let is_word = self.name.as_str().starts_with(|c: char| c.is_alphabetic() || c == '_');
        if is_word { self.name.to_string() } else { format!("({})", self.name) }
    }

    /// The verdict as a sentence.
    pub(crate) fn headline(&self) -> String {
        let predicate = match self.verdict.usage {
            Usage::Never => "is never used",
            Usage::Once if self.verdict.drag_free => "is used at most once, and is drag-free",
            Usage::Once => "is used at most once",
            Usage::Many => "may be used many times",
        };
        format!("`{}` {predicate}", self.name)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BindingKind {
    Top,
    Let,
    Parameter,
    Pattern,
}

impl BindingKind {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            BindingKind::Top => "top",
            BindingKind::Let => "let",
            BindingKind::Parameter => "parameter",
            BindingKind::Pattern => "pattern",
        }
    }
}

/// A binding's verdict for some of the callers of its definition.
pub(crate) struct Context {
    pub(crate) verdict: Verdict,
    pub(crate) callers: Vec<Location>,
}

/// A thunk or a lambda.
#[derive(Clone)]
pub(crate) struct Expression {
    pub(crate) tag: Tag,
    pub(crate) span: Range<usize>,
    pub(crate) verdict: Verdict,
}

/// A verdict in words.
pub(crate) fn describe(verdict: Verdict) -> &'static str {
    match verdict.usage {
        Usage::Once if verdict.drag_free => "once, drag-free",
        usage => usage.as_str(),
    }
}

/// How many verdicts of each sort some files have.
#[derive(Default)]
pub(crate) struct Totals {
    pub(crate) never: usize,
    pub(crate) once: usize,
    pub(crate) many: usize,
    pub(crate) thunks: usize,
    pub(crate) update_avoidable: usize,
    pub(crate) lambdas: usize,
    pub(crate) one_shot: usize,
}

impl Totals {
    pub(crate) fn of(files: &[FileReport]) -> Totals {
        let mut totals = Totals::default();
        let at_most_once =
            |all: &[Expression]| all.iter().filter(|it| it.verdict.at_most_once()).count();
        for file in files {
            for binding in &file.bindings {
                *match binding.verdict.usage {
                    Usage::Never => &mut totals.never,
                    Usage::Once => &mut totals.once,
                    Usage::Many => &mut totals.many,
                } += 1;
            }
            totals.thunks += file.thunks.len();
            totals.update_avoidable += at_most_once(&file.thunks);
            totals.lambdas += file.lambdas.len();
            totals.one_shot += at_most_once(&file.lambdas);
        }
        totals
    }
}

/// Something to tell the programmer about a place.
#[derive(Clone)]
pub(crate) struct Diagnostic {
    /// A stable name such as `expect/failed`.
    pub(crate) code: &'static str,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) location: Location,
    pub(crate) remarks: Vec<Remark>,
}

impl Diagnostic {
    pub(crate) fn error(code: &'static str, location: Location, message: String) -> Diagnostic {
        Diagnostic { code, severity: Severity::Error, message, location, remarks: Vec::new() }
    }

    pub(crate) fn sort(all: &mut [Diagnostic]) {
        all.sort_by(|a, b| a.location.order(&b.location));
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Severity {
    Error,
    Warning,
    /// Less than a warning: it fails no check.
    Note,
}

/// A further label of a diagnostic, or one step of a reason.
#[derive(Clone, PartialEq)]
pub(crate) struct Remark {
    pub(crate) location: Option<Location>,
    pub(crate) text: String,
}

impl Remark {
    /// The steps of a reason, each with its number in front.
    pub(crate) fn numbered(steps: &[Remark]) -> Vec<Remark> {
        let numbered = |(number, step): (u32, &Remark)| Remark {
            text: format!("{number}. {}", step.text),
            ..step.clone()
        };
        (1..).zip(steps).map(numbered).collect()
    }
}

/// What a run did with the thunks of one expression: an entry of `sites` in `run --stats`.
#[derive(Serialize, Deserialize)]
pub(crate) struct SiteCounts {
    pub(crate) file: String,
    pub(crate) line: u32,
    pub(crate) column: u32,
    pub(crate) definition: String,
    pub(crate) thunks_entered: u64,
    pub(crate) entered_once: u64,
    pub(crate) updates_avoided: u64,
}

impl SiteCounts {
    /// The updates that were made for nothing.
    pub(crate) fn missed(&self) -> u64 {
        self.entered_once.saturating_sub(self.updates_avoided)
    }
}

/// The lexical make-up of a file, for highlighting it and for reading and adding comments.
pub(crate) struct Markup {
    /// In source order, and apart.
    pub(crate) pieces: Vec<(Range<usize>, Piece)>,
    /// Whether a line comment may start, or go on, at an offset.
    pub(crate) accepts_comment: Box<dyn Fn(usize) -> bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Piece {
    Keyword,
    Constructor,
    Literal,
    Comment,
}
