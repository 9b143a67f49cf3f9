//! Diagnostics and reasons, drawn over the source by ariadne.

use std::collections::BTreeMap;
use std::ops::Range;

use ariadne::{Color, Config, IndexType, Label, ReportKind};

use crate::report::{Diagnostic, Remark, Severity};
use crate::source::Location;
use crate::terminal::{Stream, printable};

/// A longer line is named but not drawn.
const LONGEST_LINE: usize = 400;

/// Further diagnostics are counted but not drawn.
const MOST_DIAGNOSTICS: usize = 100;

pub(crate) fn diagnostics(all: &[Diagnostic], stream: Stream) -> String {
    let mut canvas = Canvas::new(stream);
    for it in all.iter().take(MOST_DIAGNOSTICS) {
        let (kind, color) = match it.severity {
            Severity::Error => (ReportKind::Error, Color::Red),
            Severity::Note => (ReportKind::Custom("Note", Color::Cyan), Color::Cyan),
            Severity::Warning => (ReportKind::Warning, Color::Yellow),
        };
        let message = format!("{} [{}]", it.message, it.code);
        let is_labelled =
            it.remarks.iter().any(|remark| remark.location.as_ref() == Some(&it.location));
        let own = Remark { location: Some(it.location.clone()), text: "here".into() };
        let own = (!is_labelled).then_some((&own, color));
        let remarks = own.into_iter().chain(it.remarks.iter().map(|remark| (remark, Color::Cyan)));
        canvas.draw(kind, &message, &it.location, remarks);
    }
    if all.len() > MOST_DIAGNOSTICS {
        let more = all.len() - MOST_DIAGNOSTICS;
        canvas.out += &format!("{more} more are not shown; `--format json` lists them all.\n");
    }
    canvas.out
}

/// A verdict with its reason, the steps numbered in order.
pub(crate) fn reason(title: &str, location: &Location, steps: &[Remark], stream: Stream) -> String {
    let steps = Remark::numbered(steps);
    let mut canvas = Canvas::new(stream);
    let kind = ReportKind::Custom("Why", Color::Cyan);
    canvas.draw(kind, title, location, steps.iter().map(|step| (step, Color::Cyan)));
    canvas.out
}

struct Canvas {
    has_color: bool,
    sources: Sources,
    out: String,
}

#[derive(Default)]
struct Sources(BTreeMap<String, ariadne::Source>);

impl ariadne::Cache<String> for Sources {
    type Storage = String;

    fn fetch(&mut self, name: &String) -> Result<&ariadne::Source, impl std::fmt::Debug> {
        self.0.get(name).ok_or("unknown file")
    }

    fn display<'a>(&self, name: &'a String) -> Option<impl std::fmt::Display + 'a> {
        Some(name)
    }
}

impl Canvas {
    fn new(stream: Stream) -> Canvas {
        Canvas { has_color: stream.has_color(), sources: Sources::default(), out: String::new() }
    }

    /// The location as ariadne wants it, if it can be drawn.
    fn span(&mut self, location: &Location) -> Option<(String, Range<usize>)> {
        let source = &location.source;
        let mut span = source.first_line_of(&location.span);
        let line = source.line_span(source.line(span.start))?;
        if line.len() > LONGEST_LINE || line.is_empty() {
            return None;
        }
        if span.is_empty() {
            span.start = source.text.floor_char_boundary(span.start.min(line.end - 1));
            span.end = source.text.ceil_char_boundary(span.start + 1);
        }
        let name = printable(&source.name());
        self.sources.0.entry(name.clone()).or_insert_with(|| drawable(&source.text).into());
        Some((name, span))
    }

    fn draw<'a>(
        &mut self,
        kind: ReportKind<'_>,
        message: &str,
        location: &Location,
        remarks: impl Iterator<Item = (&'a Remark, Color)>,
    ) {
        let (mut labels, mut notes) = (Vec::new(), Vec::new());
        for (remark, color) in remarks {
            let text = printable(&remark.text);
            match remark.location.as_ref().map(|at| (at, self.span(at))) {
                Some((at, Some(span))) => labels.push((at, span, text, color)),
                Some((at, None)) => notes.push(format!("{text}: {}", printable(&at.to_string()))),
                None => notes.push(text),
            }
        }
        let Some(span) = self.span(location).filter(|_| !labels.is_empty()) else {
            let whole = format!("{kind}: {location}: {message}\n");
            self.out += &printable(&whole);
            notes.extend(labels.iter().map(|(at, _, text, _)| format!("{text}: {at}")));
            let further = notes.iter().filter(|note| !note.starts_with("here: "));
            further.for_each(|note| self.out += &format!("  {}\n", printable(note)));
            return;
        };
        // Ariadne opens a new excerpt whenever a label stands before the one that precedes it.
        labels.sort_by_key(|(_, (name, at), ..)| (*name != span.0, name.clone(), at.start));
        let labels = labels
            .into_iter()
            .map(|(_, span, text, color)| Label::new(span).with_message(text).with_color(color));
        let config = Config::new().with_color(self.has_color).with_index_type(IndexType::Byte);
        let mut report = ariadne::Report::build(kind, span)
            .with_config(config)
            .with_message(printable(message))
            .with_labels(labels);
        report.with_notes(notes);
        let mut bytes = Vec::new();
        // Writing to a vector cannot fail.
        _ = report.finish().write(&mut self.sources, &mut bytes);
        let drawn = String::from_utf8_lossy(&bytes);
        let drawn = if self.has_color { drawn.into() } else { without_escapes(&drawn) };
        self.out.extend(drawn.lines().flat_map(|line| [line.trim_end(), "\n"]));
    }
}

/// Ariadne colours a custom title whatever its configuration says.
fn without_escapes(text: &str) -> String {
    let mut parts = text.split('\x1b');
    let first = parts.next().into_iter();
    first.chain(parts.map(|part| part.split_once('m').map_or(part, |it| it.1))).collect()
}

/// `text` with the same offsets, and without what a terminal would obey or ariadne would take
/// for a line end.
fn drawable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        match c {
            '\n' | '\t' => out.push(c),
            '\r' if text[at + 1..].starts_with('\n') => out.push(c),
            '\u{2028}' | '\u{2029}' => out.push('\u{fffd}'),
            _ if c.is_control() => out.push(if c.is_ascii() { ' ' } else { '·' }),
            _ => out.push(c),
        }
    }
    out
}
