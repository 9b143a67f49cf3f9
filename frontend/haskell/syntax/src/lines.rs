//! Lines and columns.

use crate::Span;

/// A place in a file as GHC reports it: both numbers start at 1, a column is one character, and a
/// tab advances to the next multiple of 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

/// The column that follows `character` when that stands in `column`.
#[inline]
pub(crate) fn next_column(column: u32, character: char) -> u32 {
    if character == '\t' { column.next_multiple_of(8) + 1 } else { column + 1 }
}

/// A long line gets a landmark this often, so that a position costs the same anywhere on it.
const LANDMARK_DISTANCE: usize = 256;

/// Converts between byte offsets and positions. Methods take the text it was made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    line_starts: Vec<u32>,
    /// Offsets far into their lines, with their columns.
    landmarks: Vec<(u32, u32)>,
    length: u32,
}

impl LineIndex {
    /// Finds the lines of `text`.
    pub fn new(text: &str) -> LineIndex {
        let mut line_starts = Vec::new();
        let mut landmarks = Vec::new();
        let mut start = 0;
        for line in text.split('\n') {
            line_starts.push(start as u32);
            if line.len() > LANDMARK_DISTANCE {
                let mut column = 1;
                for (count, (offset, character)) in line.char_indices().enumerate() {
                    if count % LANDMARK_DISTANCE == 0 {
                        landmarks.push(((start + offset) as u32, column));
                    }
                    column = next_column(column, character);
                }
            }
            start += line.len() + 1;
        }
        LineIndex { line_starts, landmarks, length: text.len() as u32 }
    }

    /// The number of lines, counting an empty one after a final line end.
    pub fn line_count(&self) -> u32 {
        self.line_starts.len() as u32
    }

    /// The line, from 1, that holds `offset`.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// The bytes of a line, without its line end.
    pub fn line_span(&self, text: &str, line: u32) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)? as usize)?;
        let end = self.line_starts.get(line as usize).map_or(self.length, |next| next - 1);
        let carriage_return = text[Span::new(start, end).range()].ends_with('\r');
        Some(Span::new(start, end - u32::from(carriage_return)))
    }

    /// The position of `offset`.
    pub fn position(&self, text: &str, offset: u32) -> Position {
        let offset = text.floor_char_boundary(offset as usize) as u32;
        let line = self.line(offset);
        let line_start = (self.line_starts[line as usize - 1], 1);
        let passed = self.landmarks.partition_point(|&(landmark, _)| landmark <= offset);
        let (start, column) =
            self.landmarks[..passed].last().map_or(line_start, |&last| last.max(line_start));
        let column = text[Span::new(start, offset).range()].chars().fold(column, next_column);
        Position { line, column }
    }

    /// The offset of the character at `position`, or of the line's end if the line is shorter.
    pub fn offset(&self, text: &str, position: Position) -> Option<u32> {
        let line = self.line_span(text, position.line)?;
        let mut column = 1;
        for (offset, character) in text[line.range()].char_indices() {
            column = next_column(column, character);
            if column > position.column {
                return Some(line.start + offset as u32);
            }
        }
        Some(line.end)
    }
}
