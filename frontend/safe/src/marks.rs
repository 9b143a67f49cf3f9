//! Separates what Safe adds to Haskell's syntax from the rest.
//!
//! Note [Marks]
//!
//! Every `!` and `@` that follows something, with the regions after it, is replaced by spaces. What
//! is left is Haskell with the same positions and layout, and each mark is found again from the span
//! of what it follows:
//!
//! ```haskell
//! tailD (x:xs)! @ r = xs@r     -- tailD (x:xs)      = xs
//! ```

use std::ops::Range;

use rustc_hash::FxHashMap;
use thunkwise_core::Name;
use thunkwise_haskell_syntax::{Extensions, Span, Token, TokenKind, lex};

use crate::program::Region;

pub(crate) struct Mark {
    pub span: Span,
    pub kind: MarkKind,
    /// Whether no space stands before it.
    is_tight: bool,
    /// Whether it follows a variable, where a `!` may just say that a parameter is condemned.
    pub follows_variable: bool,
}

#[derive(PartialEq, Eq)]
pub(crate) enum MarkKind {
    Bang,
    At(Vec<Region>),
}

impl MarkKind {
    pub fn has_regions(&self) -> bool {
        matches!(self, MarkKind::At(regions) if !regions.is_empty())
    }
}

#[derive(Default)]
pub(crate) struct Marks {
    /// The text without them.
    pub haskell: String,
    /// The tokens of that text.
    words: Vec<Span>,
    pub all: Vec<Mark>,
    /// The marks after each word.
    following: FxHashMap<usize, Range<usize>>,
    /// The region parameters in each equation that has some, by the name of the function.
    pub parameters: FxHashMap<Name, Vec<(Span, Vec<Name>)>>,
}

/// A token, or a mark that the lexer took for the start of an operator.
#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    span: Span,
    kind: TokenKind,
    /// How many brackets are open around it.
    depth: usize,
    is_mark: bool,
}

fn span(range: Range<usize>) -> Span {
    Span { start: range.start as u32, end: range.end as u32 }
}

fn words<'a>(text: &'a str, tokens: &[Token]) -> Vec<Word<'a>> {
    let (mut words, mut depth) = (Vec::<Word<'a>>::new(), 0usize);
    for token in tokens {
        let (mut range, kind) = (token.span.range(), token.kind);
        while let Some(before) = words.last() {
            let is_tight = before.span.end as usize == range.start;
            let ends_term = before.is_mark
                || matches!(before.text, ")" | "]" | "case" | "_")
                || matches!(before.kind, TokenKind::VarId | TokenKind::ConId | TokenKind::Integer);
            let is_mark = match text[range.clone()].as_bytes() {
                [b'!', ..] => is_tight,
                // `xs@(y:ys)` is Haskell's own.
                [b'@'] => !(is_tight && text[range.end..].starts_with(['(', '['])),
                [b'@', ..] => is_tight,
                _ => false,
            };
            if !(is_mark && ends_term) {
                break;
            }
            let own = range.start..range.start + 1;
            words.push(Word { text: &text[own.clone()], span: span(own), kind, depth, is_mark });
            range.start += 1;
        }
        let own = &text[range.clone()];
        depth = depth.saturating_sub(usize::from(matches!(own, ")" | "]")));
        words.extend((!own.is_empty()).then_some(Word {
            text: own,
            span: span(range),
            kind,
            depth,
            is_mark: false,
        }));
        depth += usize::from(matches!(own, "(" | "["));
    }
    words
}

/// The variables after the `@` at the start of `words`.
fn names_after(words: &[Word<'_>]) -> impl Iterator<Item = Name> {
    words[1..].iter().take_while(|it| it.kind == TokenKind::VarId).map(|it| it.text.into())
}

impl Marks {
    pub fn new(text: &str) -> Marks {
        let tokens = lex(text, Extensions::default()).tokens;
        let mut marks = Marks { haskell: text.into(), ..Marks::default() };
        let margin = tokens.iter().map(|it| it.column).find(|&it| it > 0).unwrap_or(1);
        for declaration in tokens.chunk_by(|_, next| !next.starts_line || next.column > margin) {
            marks.declaration(&words(text, declaration));
        }
        marks
    }

    fn blank(&mut self, words: &[Word<'_>]) {
        words
            .iter()
            .for_each(|it| self.haskell.replace_range(it.span.range(), &" ".repeat(it.text.len())));
    }

    fn declaration(&mut self, words: &[Word<'_>]) {
        let ends_head = |it: &Word<'_>| it.depth == 0 && matches!(it.text, "=" | "|" | "::");
        let head = words.iter().position(ends_head).unwrap_or(words.len());
        let is_signature = words.get(head).is_some_and(|it| it.text == "::");
        let is_type =
            is_signature || words.first().is_some_and(|it| matches!(it.text, "data" | "type"));
        let declaring = if is_signature { words } else { &words[..head] };
        let ats = (0..declaring.len()).filter(|&it| words[it].is_mark && words[it].text == "@");
        let declared: Vec<Name> = ats.flat_map(|it| names_after(&declaring[it..])).collect();
        if !is_type && !declared.is_empty() {
            self.parameters
                .entry(words[0].text.into())
                .or_default()
                .push((words[0].span, declared.clone()));
        }
        let region = |name: Name| match declared.iter().position(|&it| it == name) {
            Some(position) => Some(Region::Parameter(position)),
            None => (name == "self").then_some(Region::Own),
        };
        let mut at = 0;
        while let Some(word) = words.get(at) {
            let regions: Vec<Region> = match word.text {
                "@" if word.is_mark => names_after(&words[at..]).map_while(region).collect(),
                _ => Vec::new(),
            };
            let is_region_parameter = is_signature
                && at > head
                && declared.contains(&word.text.into())
                && words.get(at + 1).is_some_and(|it| it.text == "->");
            let whole = &words[at..=at + regions.len() + usize::from(is_region_parameter)];
            if word.is_mark || is_region_parameter {
                self.blank(whole);
            } else {
                self.words.push(word.span);
            }
            if word.is_mark && !is_type && (word.text == "!" || at > head) {
                self.add(&words[at - 1], whole, regions);
            }
            at += whole.len();
        }
    }

    fn add(&mut self, before: &Word<'_>, whole: &[Word<'_>], regions: Vec<Region>) {
        let count = self.all.len();
        self.following.entry(self.words.len() - 1).or_insert(count..count).end += 1;
        self.all.push(Mark {
            span: Span { start: whole[0].span.start, end: whole[whole.len() - 1].span.end },
            kind: if whole[0].text == "!" { MarkKind::Bang } else { MarkKind::At(regions) },
            is_tight: before.span.end == whole[0].span.start,
            follows_variable: before.kind == TokenKind::VarId || before.text == "_",
        });
    }

    fn word(&self, position: usize) -> &str {
        self.words.get(position).map_or("", |it| &self.haskell[it.range()])
    }

    /// The first and last word of `span`, and then the same with each pair of parentheses around it.
    fn extents(&self, span: Span) -> impl Iterator<Item = (usize, usize)> {
        let first = self.words.partition_point(|it| it.start < span.start);
        let last = self.words.partition_point(|it| it.start < span.end).saturating_sub(1);
        std::iter::successors(Some((first, last)), |&(first, last)| {
            let before = first.checked_sub(1)?;
            (self.word(before) == "(" && self.word(last + 1) == ")").then_some((before, last + 1))
        })
    }

    /// Whether the words from `first` to `last` are an argument or operand, and one word or bracket.
    fn is_argument(&self, first: usize, last: usize) -> bool {
        const OPENERS: [&str; 11] =
            ["(", "[", ",", "=", "->", "|", "in", "if", "then", "else", "case"];
        if OPENERS.contains(&self.word(first.wrapping_sub(1))) {
            return false;
        }
        let mut depth = 0;
        (first..last).all(|it| {
            depth += i32::from(matches!(self.word(it), "(" | "["))
                - i32::from(matches!(self.word(it), ")" | "]"));
            depth > 0
        })
    }

    /// The marks that follow what is written at `span`, innermost first. In `f (g x) @ r` the region
    /// is for `f`: after a whole argument, regions count only without a space before them.
    pub fn after(&self, span: Span) -> impl Iterator<Item = usize> {
        self.extents(span).flat_map(move |(first, last)| {
            self.following.get(&last).cloned().unwrap_or_default().filter(move |&it| {
                let Mark { kind, is_tight, .. } = &self.all[it];
                *is_tight || !kind.has_regions() || !self.is_argument(first, last)
            })
        })
    }

    /// The `!` of the `case!` whose subject is written at `span`.
    pub fn of_subject(&self, span: Span) -> Option<usize> {
        let keyword = self.extents(span).find_map(|(first, last)| {
            first
                .checked_sub(1)
                .filter(|&it| self.word(it) == "case" && self.word(last + 1) == "of")
        })?;
        Some(self.following.get(&keyword)?.start)
    }
}
