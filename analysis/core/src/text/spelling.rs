//! How names and literals are written.

use std::borrow::Cow;
use std::fmt::Write;

use crate::{Literal, Name};

pub(super) const KEYWORDS: [&str; 20] = [
    "_",
    "any",
    "case",
    "cast",
    "data",
    "def",
    "dictionary",
    "entry",
    "export",
    "forall",
    "in",
    "inline",
    "join",
    "jump",
    "let",
    "letrec",
    "newtype",
    "of",
    "opaque",
    "recomputed",
];

/// Whether `name` is a type that needs no declaration.
pub(super) fn is_built_in_type(name: Name) -> bool {
    let primitive = ["Int", "Integer", "Float", "Double", "Char", "Text", "Ref", "Array", "->"];
    primitive.contains(&name.as_str()) || crate::DataType::built_in(name).is_some()
}

fn starts_word(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '$'
}

/// The length of the word at the start of `text`. A dot belongs to it if more of it follows.
pub(super) fn word_length(text: &str) -> usize {
    let continues = |c: char| starts_word(c) || c.is_numeric() || c == '\'';
    let ends = |&(at, c): &(usize, char)| {
        !(continues(c) || c == '.' && text[at + 1..].starts_with(continues))
    };
    match text.starts_with(starts_word) {
        true => text.char_indices().find(ends).map_or(text.len(), |(at, _)| at),
        false => 0,
    }
}

/// `name` as it is, or in backquotes if it is not a word.
pub(super) fn name(name: Name) -> Cow<'static, str> {
    let text = name.as_str();
    if !text.is_empty() && word_length(text) == text.len() && !KEYWORDS.contains(&text) {
        return text.into();
    }
    quoted('`', text.chars().map(u32::from)).into()
}

fn quoted(quote: char, code_points: impl Iterator<Item = u32>) -> String {
    let mut out = String::from(quote);
    for code_point in code_points {
        match char::from_u32(code_point) {
            Some('\n') => out.push_str("\\n"),
            Some('\t') => out.push_str("\\t"),
            Some(c) if c == quote || c == '\\' => out.extend(['\\', c]),
            Some(c) if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() => out.push(c),
            _ => _ = write!(out, "\\u{{{code_point:x}}}"),
        }
    }
    out.push(quote);
    out
}

pub(super) fn literal(literal: &Literal) -> String {
    match *literal {
        Literal::Int(value) => value.to_string(),
        Literal::Integer(ref value) => format!("{value}n"),
        Literal::Float(bits) => match f32::from_bits(bits) {
            value if value.is_finite() => format!("{value:?}f"),
            _ => format!("0f{bits:08x}"),
        },
        Literal::Double(bits) => match f64::from_bits(bits) {
            value if value.is_finite() => format!("{value:?}"),
            _ => format!("0d{bits:016x}"),
        },
        Literal::Char(code_point) => quoted('\'', [code_point].into_iter()),
        Literal::Text(ref text) => quoted('"', text.iter().copied()),
    }
}
