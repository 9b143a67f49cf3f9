//! The protocol's URIs and positions. Its lines count from 0, and its columns in UTF-16 units.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::source::Source;

#[derive(Serialize, Deserialize, Clone, Copy, Default)]
pub(super) struct Position {
    line: u32,
    character: usize,
}

#[derive(Serialize, Deserialize, Clone, Copy, Default)]
pub(super) struct Range {
    start: Position,
    end: Position,
}

impl Position {
    pub(super) fn of(source: &Source, offset: usize) -> Position {
        let character = source.line_before(offset).encode_utf16().count();
        Position { line: source.line(offset) - 1, character }
    }

    /// A position past the end of its line, or of the text, is at that end.
    pub(super) fn offset(self, text: &str) -> usize {
        let start: usize = text.split_inclusive('\n').take(self.line as usize).map(str::len).sum();
        let line = text[start..].lines().next().unwrap_or_default();
        let mut units = 0;
        let passes = |(_, c): &(usize, char)| {
            units += c.len_utf16();
            units > self.character
        };
        start + line.char_indices().find(passes).map_or(line.len(), |(at, _)| at)
    }
}

impl Range {
    pub(super) fn of(source: &Source, span: &std::ops::Range<usize>) -> Range {
        Range { start: Position::of(source, span.start), end: Position::of(source, span.end) }
    }

    pub(super) fn span(self, text: &str) -> std::ops::Range<usize> {
        let start = self.start.offset(text);
        start..self.end.offset(text).max(start)
    }
}

/// Makes one of an editor's content changes.
pub(super) fn apply(text: &mut String, change: &Value) {
    let Some(new) = change["text"].as_str() else { return };
    let span = Range::deserialize(&change["range"]).map_or(0..text.len(), |range| range.span(text));
    text.replace_range(span, new);
}

/// The file that a URI names. A document that was never saved keeps its URI as its name.
pub(super) fn path(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else { return uri.into() };
    let rest = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    let decoded = percent_encoding::percent_decode_str(rest).decode_utf8_lossy();
    if cfg!(windows) { decoded.trim_start_matches('/').into() } else { decoded.as_ref().into() }
}
