//! Source files, places in them, and replacing them on disk.

use std::cell::OnceCell;
use std::io::{self, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fmt, fs};

use thunkwise_haskell_syntax::{Encoding, LineIndex, decode, limits};

pub(crate) use thunkwise_haskell_syntax::Position;

use crate::failure::{Failure, Outcome};

/// What reports call standard input.
pub(crate) const STDIN: &str = "<stdin>";

/// The text of one file.
pub(crate) struct Source {
    /// The path as the user gave it, or a bundled module's name.
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    /// Whether it belongs to the bundled libraries.
    pub(crate) is_library: bool,
    lines: OnceCell<LineIndex>,
}

impl Source {
    pub(crate) fn new(path: PathBuf, text: String, is_library: bool) -> Rc<Source> {
        Rc::new(Source { path, text, is_library, lines: OnceCell::new() })
    }

    pub(crate) fn name(&self) -> std::borrow::Cow<'_, str> {
        self.path.to_string_lossy()
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(&self.text))
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        self.lines().position(&self.text, offset as u32)
    }

    pub(crate) fn offset(&self, position: Position) -> Option<usize> {
        self.lines().offset(&self.text, position).map(|offset| offset as usize)
    }

    /// The line, from 1, that holds `offset`.
    pub(crate) fn line(&self, offset: usize) -> u32 {
        self.lines().line(offset as u32)
    }

    /// The bytes of a line, without its line end.
    pub(crate) fn line_span(&self, line: u32) -> Option<Range<usize>> {
        self.lines().line_span(&self.text, line).map(|span| span.range())
    }

    /// The text between the start of the line and `offset`.
    pub(crate) fn line_before(&self, offset: usize) -> &str {
        let offset = self.text.floor_char_boundary(offset);
        &self.text[self.line_span(self.line(offset)).map_or(offset, |line| line.start)..offset]
    }

    /// The part of `span` that is in the text and on the line where it starts.
    pub(crate) fn first_line_of(&self, span: &Range<usize>) -> Range<usize> {
        let start = self.text.floor_char_boundary(span.start);
        let line_end = self.line_span(self.line(start)).map_or(start, |line| line.end);
        start..self.text.floor_char_boundary(span.end.min(line_end)).max(start)
    }

    /// A short form of the expression at `span`. See Note [What an annotation may hold].
    pub(crate) fn excerpt(&self, span: &Range<usize>) -> String {
        const WIDTH: usize = 24;
        let shown = self.first_line_of(span);
        let text = &self.text[shown.clone()];
        let is_unprintable = |c: char| c.is_control() || matches!(c, '{' | '}');
        if shown == *span && text.chars().nth(WIDTH).is_none() && !text.contains(is_unprintable) {
            return text.into();
        }
        // The cut is after a word, outside strings and parentheses, and before any comment.
        let start = text.split("--").next().unwrap_or(text).trim_end().trim_start_matches('(');
        let (mut cut, mut depth, mut is_quoted) = (0, 0, false);
        for (at, c) in start.char_indices().take(WIDTH - 3) {
            match c {
                '\\' if is_quoted => break,
                '"' => is_quoted = !is_quoted,
                '(' if !is_quoted => depth += 1,
                ')' if !is_quoted && depth == 0 => break,
                ')' if !is_quoted => depth -= 1,
                ' ' if depth == 0 && !is_quoted => cut = at + 1,
                _ if is_unprintable(c) || start[at..].starts_with("/*") => {
                    break;
                }
                _ => {}
            }
            if at + c.len_utf8() == start.len() && depth == 0 && !is_quoted {
                return format!("{start} ...");
            }
        }
        match start.chars().next() {
            Some('"') if cut == 0 => "\"...\"".into(),
            Some('[') if cut == 0 => "[...]".into(),
            _ if cut == 0 && text.starts_with('(') => "(...)".into(),
            _ => format!("{} ...", start[..cut].trim_end()).trim_start().into(),
        }
    }
}

/// A range of bytes in a file.
#[derive(Clone)]
pub(crate) struct Location {
    pub(crate) source: Rc<Source>,
    pub(crate) span: Range<usize>,
}

impl Location {
    pub(crate) fn start(&self) -> Position {
        self.source.position(self.span.start)
    }

    pub(crate) fn order(&self, other: &Location) -> std::cmp::Ordering {
        (&self.source.path, self.span.start).cmp(&(&other.source.path, other.span.start))
    }
}

impl PartialEq for Location {
    fn eq(&self, other: &Location) -> bool {
        self.span == other.span && self.source.path == other.source.path
    }
}

impl fmt::Display for Location {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column } = self.start();
        out.pad(&format!("{}:{line}:{column}", self.source.name()))
    }
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads a file, or standard input for `-`, and tells how it was stored.
pub(crate) fn read(path: &Path) -> Outcome<(String, Encoding)> {
    let failure = |error: &dyn fmt::Display| Failure::at(path, "read", error);
    let reader: Box<dyn Read> = match is_stdin(path) {
        true => Box::new(io::stdin()),
        false => Box::new(fs::File::open(path).map_err(|error| failure(&error))?),
    };
    let mut bytes = Vec::new();
    let one_too_many = limits::FILE_SIZE as u64 + 1;
    reader.take(one_too_many).read_to_end(&mut bytes).map_err(|error| failure(&error))?;
    decode(&bytes).map_err(|error| failure(&error))
}

/// Replaces a file in one step. It keeps its permissions, and links to it stay links.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> Outcome<()> {
    let attempt = || {
        let target = fs::canonicalize(path)?;
        let metadata = fs::metadata(&target)?;
        if metadata.permissions().readonly() {
            return Err(io::Error::other("the file is read-only"));
        }
        let mut draft = tempfile::NamedTempFile::new_in(target.parent().unwrap_or(&target))?;
        draft.write_all(bytes)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only a privileged user may give a file away; for others it is theirs already.
            _ = fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()));
        }
        draft.as_file().set_permissions(metadata.permissions())?;
        draft.as_file().sync_all()?;
        draft.persist(&target).map(drop).map_err(io::Error::from)
    };
    attempt().map_err(|error| Failure::at(path, "write", error))
}
