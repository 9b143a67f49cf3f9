//! Verdicts as comments: adding them to a text and taking them out again.
//!
//! Note [What an annotation may hold]
//!
//! An annotation is a line comment after the last visible character of a line. No token moves and
//! no line number changes, so layout and the positions in error messages stay as they were:
//!
//! ```text
//! f x = let y = g x in y + y                      -- {usage: f once, x once, y many}
//! ```
//!
//! The C preprocessor reads comments too. So an annotation never ends in a backslash, and quotes
//! either a whole expression or a start of one that leaves no parenthesis, string or C comment
//! open. It holds
//! no brace, so its own closing brace ends it, whatever the programmer types after that.
//! A line that ends inside a string gap, a block comment or a directive can take no comment; its
//! verdicts move to the next line that can, under their line number.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::report::{FileReport, Markup};
use crate::source::Source;

const OPENING: &str = "  -- {usage: ";
const NO_UPDATE: &str = "no update: ";

/// Annotations start in this column, if the line is short enough.
const COLUMN: usize = 49;

/// How many thunks of one line are quoted.
const MOST_THUNKS: usize = 4;

/// One line without its annotation.
struct Line<'a> {
    code: std::borrow::Cow<'a, str>,
    /// Trailing blanks and the line end.
    end: &'a str,
    accepts_comment: bool,
}

/// The text of `source` without annotations.
pub(crate) fn strip(source: &Source, markup: &Markup) -> String {
    lines(source, markup).iter().flat_map(|line| [&line.code, line.end]).collect()
}

/// The text of `file`, with its verdicts in place of any earlier annotations.
pub(crate) fn annotate(file: &FileReport, markup: &Markup) -> String {
    let lines = lines(&file.source, markup);
    let open: Vec<u32> =
        (1..).zip(&lines).filter(|it| it.1.accepts_comment).map(|it| it.0).collect();
    let mut comments = BTreeMap::<u32, Vec<String>>::new();
    let mut notes: Vec<_> = notes(file).into_iter().collect();
    notes.sort_by_key(|(line, _)| open.binary_search(line).is_err());
    for (line, note) in notes {
        let Some(&host) = open.get(open.partition_point(|&it| it < line)).or(open.last()) else {
            continue;
        };
        let note = if host == line { note } else { format!("line {line}: {note}") };
        comments.entry(host).or_default().push(note);
    }
    let mut out = String::with_capacity(2 * file.source.text.len());
    for (number, line) in (1..).zip(&lines) {
        out += &line.code;
        if let Some(notes) = comments.get(&number) {
            let padding = (COLUMN - 3).saturating_sub(width(&line.code));
            out += &format!("{:padding$}{OPENING}{}}}", "", notes.join("; "));
        }
        out += line.end;
    }
    out
}

fn width(text: &str) -> usize {
    text.chars().fold(0, |width, c| if c == '\t' { width / 8 * 8 + 8 } else { width + 1 })
}

/// What there is to say about each line.
fn notes(file: &FileReport) -> BTreeMap<u32, String> {
    let mut parts = BTreeMap::<u32, (Vec<String>, Vec<&Range<usize>>)>::new();
    for binding in &file.bindings {
        let name = binding.name.as_str().replace(|c: char| c.is_control() || "{}".contains(c), "?");
        let line = parts.entry(file.source.line(binding.span.start)).or_default();
        line.0.push(format!("{name} {}", binding.verdict.usage));
    }
    for thunk in file.thunks.iter().filter(|thunk| thunk.verdict.at_most_once()) {
        parts.entry(file.source.line(thunk.span.start)).or_default().1.push(&thunk.span);
    }
    let note = |(bindings, thunks): (Vec<String>, Vec<&Range<usize>>)| {
        let quoted = thunks.iter().take(MOST_THUNKS).map(|span| file.source.excerpt(span));
        let mut quoted: Vec<_> = quoted.map(|excerpt| format!("`{excerpt}`")).collect();
        if thunks.len() > MOST_THUNKS {
            quoted.push(format!("{} more", thunks.len() - MOST_THUNKS));
        }
        let bindings = (!bindings.is_empty()).then(|| bindings.join(", "));
        let thunks = (!quoted.is_empty()).then(|| format!("{NO_UPDATE}{}", quoted.join(", ")));
        bindings.into_iter().chain(thunks).collect::<Vec<_>>().join("; ")
    };
    parts.into_iter().map(|(line, parts)| (line, note(parts))).collect()
}

fn lines<'a>(source: &'a Source, markup: &Markup) -> Vec<Line<'a>> {
    let mut start = 0;
    let line = |whole: &'a str| {
        let visible = whole.trim_end_matches([' ', '\t', '\r', '\n']);
        let accepts = |offset| (markup.accepts_comment)(start + offset);
        let mut code = std::borrow::Cow::from(visible);
        if let Some(old) = find_annotation(visible).filter(|old| accepts(old.start)) {
            let (before, after) = (&visible[..old.start], &visible[old.end..]);
            // What was typed after an annotation is a comment, and must stay one.
            let is_comment = after.is_empty() || after.trim_start().starts_with("-- ");
            code = [before, if is_comment { "" } else { "  --" }, after].concat().into();
        }
        let accepts_comment = !code.is_empty() && !code.ends_with('\\') && accepts(visible.len());
        start += whole.len();
        Line { code, end: &whole[visible.len()..], accepts_comment }
    };
    source.text.split_inclusive('\n').map(line).collect()
}

/// The annotation on a line, with the blanks before it.
pub(crate) fn find_annotation(line: &str) -> Option<Range<usize>> {
    let opening = line.rfind(OPENING)?;
    let (content, _) = line[opening + OPENING.len()..].split_once('}')?;
    let last = content.rsplit("; ").next()?;
    let is_ours = content.contains(&format!("{NO_UPDATE}`"))
        || [" never", " once", " many"].iter().any(|usage| last.ends_with(usage));
    let start = line[..opening].trim_end_matches(' ').len();
    is_ours.then_some(start..opening + OPENING.len() + content.len() + 1)
}
