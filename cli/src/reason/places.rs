//! What to call a stretch of source in a sentence.

use crate::source::Location;

fn text(place: &Location) -> &str {
    place.source.text.get(place.span.clone()).unwrap_or_default()
}

pub(super) fn is_same_line(a: &Location, b: &Location) -> bool {
    a.source.path == b.source.path && a.source.line(a.span.start) == b.source.line(b.span.start)
}

/// The variable or operator that is written at `place`, in backquotes.
pub(super) fn name_at(place: &Location) -> Option<String> {
    let text = text(place);
    let name = text
        .strip_prefix('(')
        .and_then(|it| it.strip_suffix(')'))
        .unwrap_or(text)
        .trim_matches('`');
    let separates = |c: char| c.is_whitespace() || "()[]{},;\"`".contains(c);
    let is_other = name.is_empty()
        || name.contains(separates)
        || name.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit() || c == '\'');
    (!is_other).then(|| format!("`{name}`"))
}

/// Whether the text at `place` holds a name, which is given in backquotes.
pub(super) fn mentions(place: &Location, name: &str) -> bool {
    text(place).contains(name.trim_matches('`'))
}

/// Whether `place` is a statement `pattern <- action`, or its pattern.
pub(super) fn is_statement(place: &Location) -> bool {
    place.source.text.get(place.span.end..).is_some_and(|rest| rest.trim_start().starts_with("<-"))
}

/// A name for the expression at `place`.
pub(crate) fn phrase(place: &Location) -> String {
    let text = text(place).trim_start_matches('(');
    name_at(place).unwrap_or_else(|| match text.split_whitespace().next() {
        Some("do") => "this `do` block".into(),
        _ if text.starts_with('\\') => "this lambda".into(),
        _ if text.starts_with('[') && text.contains("<-") => "this list comprehension".into(),
        _ => format!("`{}`", place.source.excerpt(&place.span).replace('`', "'")),
    })
}
