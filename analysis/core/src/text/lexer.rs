//! From text to tokens. A fault becomes a token, so that it costs one definition only.

use std::ops::Range;

use super::spelling::{KEYWORDS, word_length};
use crate::{Literal, Name};

#[derive(Clone, PartialEq, Debug)]
pub(super) enum Kind {
    /// A name, and the number that tells it from other binders of that name, or 0.
    Name(Name, u32),
    Literal(Literal),
    /// A keyword or punctuation.
    Fixed(&'static str),
    Fault(&'static str),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Range<usize>,
}

/// Longer symbols come before their prefixes.
const SYMBOLS: [&str; 26] = [
    "->", "/\\", "::", "==", "/=", "<=", ">=", "\\", "(", ")", "{", "}", ";", ":", "=", "|", "@",
    ",", ".", "%", "&", "+", "-", "*", "<", ">",
];

/// The tokens of `text`. The last is `End`.
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = text.strip_prefix('\u{feff}').unwrap_or(text);
    let mut previous_end = 0;
    loop {
        rest = rest.trim_start();
        if rest.starts_with("--") {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r');
            continue;
        }
        if rest.is_empty() {
            tokens.push(Token { kind: Kind::End, span: previous_end..previous_end });
            return tokens;
        }
        let start = text.len() - rest.len();
        let follows_operand = text[..start].ends_with(|c: char| c.is_alphanumeric() || c == ')');
        let (kind, length) = token(rest, follows_operand);
        previous_end = start + length;
        tokens.push(Token { kind, span: start..previous_end });
        rest = &rest[length..];
    }
}

/// What a stretch of text is, for tools that highlight or edit it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Lexeme {
    /// A reserved word.
    Keyword,
    /// A number, a character or a string.
    Literal,
    /// From `--` to the end of the line.
    Comment,
    /// A name or punctuation.
    Other,
}

/// All of `text` but its white space, in order.
pub fn lexemes(text: &str) -> Vec<(Range<usize>, Lexeme)> {
    let (mut found, mut at) = (Vec::new(), 0);
    for Token { kind, span } in tokens(text) {
        let gap_end = if kind == Kind::End { text.len() } else { span.start };
        while let Some(start) = text[at..gap_end].find("--").map(|distance| at + distance) {
            at = text[start..gap_end].find(['\n', '\r']).map_or(gap_end, |length| start + length);
            found.push((start..at, Lexeme::Comment));
        }
        at = span.end;
        found.push(match kind {
            Kind::End => break,
            Kind::Fixed(word) if word.starts_with(char::is_alphabetic) => (span, Lexeme::Keyword),
            Kind::Literal(_) => (span, Lexeme::Literal),
            _ => (span, Lexeme::Other),
        });
    }
    found
}

fn token(text: &str, follows_operand: bool) -> (Kind, usize) {
    let first = text.chars().next().unwrap_or(' ');
    let sign = usize::from(first == '-' && !follows_operand);
    if text[sign..].starts_with(|c: char| c.is_ascii_digit()) {
        return number(text, sign);
    }
    if matches!(first, '`' | '"' | '\'') {
        return quotation(text, first);
    }
    if text.starts_with("let!") {
        return (Kind::Fixed("let!"), 4);
    }
    let word = &text[..word_length(text)];
    if let Some(keyword) = KEYWORDS.iter().find(|keyword| **keyword == word) {
        return (Kind::Fixed(keyword), word.len());
    }
    if !word.is_empty() {
        return numbered(Name::new(word), text, word.len());
    }
    match SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)) {
        Some(symbol) => (Kind::Fixed(symbol), symbol.len()),
        None => (Kind::Fault("this character has no meaning here"), first.len_utf8()),
    }
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The name that ends at `length`, with the `#2` that may follow it.
fn numbered(name: Name, text: &str, length: usize) -> (Kind, usize) {
    let Some(rest) = text[length..].strip_prefix('#') else {
        return (Kind::Name(name, 0), length);
    };
    let kind = match rest[..digits(rest)].parse() {
        Ok(number) => Kind::Name(name, number),
        Err(_) => Kind::Fault("a small number must follow `#`"),
    };
    (kind, length + 1 + digits(rest))
}

fn number(text: &str, sign: usize) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let is_bits = text.starts_with("0d") || text.starts_with("0f");
    let continues = |at: usize| match bytes[at] {
        b'.' => digits(&text[at + 1..]) > 0,
        b'-' | b'+' => bytes[at - 1] == b'e' && !is_bits,
        byte => byte.is_ascii_alphanumeric(),
    };
    let length = (sign + 1..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len());
    let word = &text[..length];
    let literal = if is_bits && length > 2 {
        match bytes[1] {
            b'd' => u64::from_str_radix(&word[2..], 16).ok().map(Literal::Double),
            _ => u32::from_str_radix(&word[2..], 16).ok().map(Literal::Float),
        }
    } else if let Some(whole) = word.strip_suffix('n') {
        whole.parse().ok().map(Literal::Integer)
    } else if let Some(float) = word.strip_suffix('f') {
        float.parse().ok().map(|value: f32| Literal::Float(value.to_bits()))
    } else if word.contains(['.', 'e']) {
        word.parse().ok().map(|value: f64| Literal::Double(value.to_bits()))
    } else {
        word.parse().ok().map(Literal::Int)
    };
    let fault = Kind::Fault("this is not a number in range; an `Integer` ends in `n`");
    (literal.map_or(fault, Kind::Literal), length)
}

fn quotation(text: &str, quote: char) -> (Kind, usize) {
    let mut content = Vec::new();
    let mut rest = text[1..].chars();
    let mut is_well_escaped = true;
    loop {
        let read = text.len() - rest.as_str().len();
        match rest.next() {
            None | Some('\n') => return (Kind::Fault("this quotation is not closed"), read),
            Some(c) if c == quote => break,
            Some('\\') => match escape(&mut rest) {
                Some(code_point) => content.push(code_point),
                None => is_well_escaped = false,
            },
            Some(c) => content.push(c.into()),
        }
    }
    let length = text.len() - rest.as_str().len();
    let kind = match (quote, &content[..]) {
        _ if !is_well_escaped => Kind::Fault("this holds an unknown escape"),
        ('"', _) => Kind::Literal(Literal::Text(content.into())),
        ('\'', &[only]) => Kind::Literal(Literal::Char(only)),
        ('\'', _) => Kind::Fault("a character literal holds one character"),
        _ => match content.into_iter().map(char::from_u32).collect::<Option<String>>() {
            Some(name) => return numbered(name.into(), text, length),
            None => Kind::Fault("a name holds Unicode characters only"),
        },
    };
    (kind, length)
}

fn escape(rest: &mut std::str::Chars<'_>) -> Option<u32> {
    match rest.next()? {
        'n' => Some(10),
        't' => Some(9),
        c @ ('\\' | '`' | '"' | '\'') => Some(c.into()),
        'u' => {
            let inside = rest.as_str().strip_prefix('{')?;
            let (hex, after) =
                inside.split_at(inside.bytes().take_while(u8::is_ascii_hexdigit).count());
            *rest = after.strip_prefix('}')?.chars();
            u32::from_str_radix(hex, 16).ok()
        }
        _ => None,
    }
}
