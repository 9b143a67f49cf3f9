//! Faults whose spans are not yet positions in a file.

use thunkwise_core::Name;
use thunkwise_haskell_syntax::ast::Path;
use thunkwise_haskell_syntax::{Span, SyntaxError};

use super::Namespace;

/// A fault with spans in the text that was parsed: a preprocessed file, or a piece of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub code: &'static str,
    pub span: Span,
    pub message: String,
    pub label: Option<(Span, &'static str)>,
    pub notes: Vec<String>,
    /// A name that is not in scope. Finding what was meant reads the whole scope, so that is left to the report.
    pub unknown: Option<(Namespace, Path)>,
}

impl Problem {
    pub fn new(code: &'static str, span: Span, message: impl Into<String>) -> Problem {
        Problem {
            code,
            span,
            message: message.into(),
            label: None,
            notes: Vec::new(),
            unknown: None,
        }
    }

    pub fn with_label(self, span: Span, message: &'static str) -> Problem {
        Problem { label: Some((span, message)), ..self }
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Problem {
        self.notes.push(note.into());
        self
    }

    /// Adds the candidate that `written` is most likely a misspelling of, if any is close.
    pub fn with_suggestion(self, written: Name, candidates: impl Iterator<Item = Name>) -> Problem {
        let wanted = written.as_str().as_bytes();
        let allowed = ((wanted.len() + 1) / 4).clamp(usize::from(wanted.len() > 1), 3);
        let is_word =
            |name: Name| name.as_str().starts_with(|c: char| c.is_alphabetic() || c == '_');
        let close = candidates
            .filter(|&name| {
                name != written
                    && name.as_str().len().abs_diff(wanted.len()) <= allowed
                    && is_word(name) == is_word(written)
            })
            .filter_map(|name| Some((distance(wanted, name.as_str().as_bytes(), allowed)?, name)));
        match close.min() {
            Some((_, name)) => self.with_note(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    pub fn relocated(mut self, place: impl Fn(Span) -> Span) -> Problem {
        self.span = place(self.span);
        self.label = self.label.map(|(span, message)| (place(span), message));
        self
    }
}

impl From<SyntaxError> for Problem {
    fn from(error: SyntaxError) -> Problem {
        Problem::new(error.kind.code(), error.span, error.message)
    }
}

/// The fewest insertions, deletions, replacements and swaps from one to the other, up to `most`.
fn distance(from: &[u8], to: &[u8], most: usize) -> Option<usize> {
    let common = from.iter().zip(to).take_while(|(a, b)| a == b).count();
    let (from, to) = (&from[common..], &to[common..]);
    if from.is_empty() || to.is_empty() {
        return Some(from.len().max(to.len())).filter(|&length| length <= most);
    }
    let rest = most.checked_sub(1)?;
    let is_swap = matches!((from, to), ([a, b, ..], [c, d, ..]) if a == d && b == c);
    let steps = [(1, 1), (1, 0), (0, 1)].into_iter().chain(is_swap.then_some((2, 2)));
    steps
        .filter_map(|(left, right)| distance(&from[left..], &to[right..], rest))
        .min()
        .map(|least| least + 1)
}
