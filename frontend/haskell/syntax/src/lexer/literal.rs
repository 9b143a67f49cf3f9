//! The extent and the value of numbers, characters and strings.

use dashu_int::IBig;

use crate::ast::Literal;
use crate::{Extension, Extensions, LexError, TokenKind, limits};

/// The names of the ASCII control characters and the space, in order of code.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// A numeric literal taken apart. The digits may have underscores among them.
struct Number<'a> {
    radix: u32,
    whole: &'a str,
    fraction: &'a str,
    /// With its sign.
    exponent: &'a str,
    length: usize,
}

impl Number<'_> {
    fn read(text: &str, extensions: Extensions) -> Number<'_> {
        let underscores = extensions.has(Extension::NumericUnderscores);
        let after_underscores = |start: usize| match underscores {
            true => text.len() - text[start..].trim_start_matches('_').len(),
            false => start,
        };
        let digits_end = |mut end: usize, radix: u32| {
            while text[after_underscores(end)..].starts_with(|c: char| c.is_digit(radix)) {
                end = after_underscores(end) + 1;
            }
            end
        };
        let radix = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => 16,
            [b'0', b'o' | b'O', ..] => 8,
            [b'0', b'b' | b'B', ..] if extensions.has(Extension::BinaryLiterals) => 2,
            _ => 10,
        };
        let (radix, start) =
            if radix != 10 && digits_end(2, radix) > 2 { (radix, 2) } else { (10, 0) };
        let length = digits_end(start, radix);
        let mut number =
            Number { radix, whole: &text[start..length], fraction: "", exponent: "", length };
        let marks = match radix {
            10 => ['e', 'E'],
            16 if extensions.has(Extension::HexFloatLiterals) => ['p', 'P'],
            _ => return number,
        };
        if text[length..]
            .strip_prefix('.')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_digit(radix)))
        {
            number.length = digits_end(length + 1, radix);
            number.fraction = &text[length + 1..number.length];
        }
        if let Some(signed) = text[after_underscores(number.length)..].strip_prefix(marks) {
            let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
            if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
                number.length = digits_end(text.len() - unsigned.len(), 10);
                number.exponent = &text[text.len() - signed.len()..number.length];
            }
        }
        number
    }

    fn is_integer(&self) -> bool {
        self.fraction.is_empty() && self.exponent.is_empty()
    }

    /// `None` past the limit.
    fn exponent(&self) -> Option<i64> {
        let exponent: i64 = if self.exponent.is_empty() {
            0
        } else {
            self.exponent.replace('_', "").parse().ok()?
        };
        (exponent.unsigned_abs() <= limits::LITERAL_SIZE as u64).then_some(exponent)
    }

    fn value(&self, negative: bool) -> Option<Literal> {
        let magnitude = match u64::from_str_radix(self.whole, self.radix) {
            Ok(small) if self.fraction.is_empty() => IBig::from(small),
            _ => IBig::from_str_radix(
                &[self.whole, self.fraction].concat().replace('_', ""),
                self.radix,
            )
            .ok()?,
        };
        let mantissa = if negative { -magnitude } else { magnitude };
        if self.is_integer() {
            return Some(Literal::Integer(mantissa));
        }
        let places = self.fraction.bytes().filter(|&byte| byte != b'_').count() as i64;
        if self.radix == 10 {
            return Some(Literal::Fractional { mantissa, exponent: self.exponent()? - places });
        }
        // 2 ^ -n is 5 ^ n * 10 ^ -n.
        let twos = self.exponent()? - 4 * places;
        let factor = IBig::from(if twos < 0 { 5 } else { 2 }).pow(twos.unsigned_abs() as usize);
        Some(Literal::Fractional { mantissa: mantissa * factor, exponent: twos.min(0) })
    }
}

pub(super) fn scan_number(text: &str, extensions: Extensions) -> (TokenKind, usize) {
    let number = Number::read(text, extensions);
    let kind = if number.length > limits::LITERAL_SIZE || number.exponent().is_none() {
        TokenKind::Error(LexError::HugeNumber)
    } else if number.is_integer() {
        TokenKind::Integer
    } else {
        TokenKind::Float
    };
    (kind, number.length)
}

/// The code point that the escape at the start of `text` denotes, and the length of the escape.
/// The backslash is already read.
fn escape(text: &str) -> Option<(u32, usize)> {
    let numeric = |skipped: usize, radix: u32| {
        let digits = text[skipped..].split(|c: char| !c.is_digit(radix)).next()?;
        let code = u32::from_str_radix(digits, radix).ok()?;
        (code <= u32::from(char::MAX)).then_some((code, skipped + digits.len()))
    };
    match *text.as_bytes() {
        [byte @ (b'\\' | b'"' | b'\''), ..] => Some((u32::from(byte), 1)),
        [b'^', byte @ b'@'..=b'_', ..] => Some((u32::from(byte - b'@'), 2)),
        [b'0'..=b'9', ..] => numeric(0, 10),
        [b'x' | b'X', ..] => numeric(1, 16),
        [b'o' | b'O', ..] => numeric(1, 8),
        [b'D', b'E', b'L', ..] => Some((127, 3)),
        [byte @ b'a'..=b'z', ..] => Some((7 + "abtnvfr".find(char::from(byte))? as u32, 1)),
        _ => {
            let code = CONTROL_NAMES.iter().position(|name| text.starts_with(name))?;
            Some((code as u32, CONTROL_NAMES[code].len()))
        }
    }
}

/// The code point at the start of a literal's `text`, and the length of what denotes it.
fn code_point(text: &str) -> Option<(u32, usize)> {
    match text.chars().next()? {
        '\\' => escape(&text[1..]).map(|(code, length)| (code, length + 1)),
        character if character.is_ascii_control() => None,
        character => Some((u32::from(character), character.len_utf8())),
    }
}

pub(super) fn scan_character(text: &str) -> (TokenKind, usize) {
    let inside = &text[1..];
    match code_point(inside) {
        Some((_, length)) if !inside.starts_with('\'') && inside[length..].starts_with('\'') => {
            (TokenKind::Char, length + 2)
        }
        _ if inside.starts_with(['\\', '\t']) => (TokenKind::Error(LexError::BadEscape), 2),
        _ => (TokenKind::Tick, 1),
    }
}

pub(super) fn scan_string(text: &str) -> (TokenKind, usize) {
    read_string(text, |_| {})
}

fn read_string(text: &str, mut take: impl FnMut(u32)) -> (TokenKind, usize) {
    let (mut kind, mut offset) = (TokenKind::String, 1);
    loop {
        let rest = &text[offset..];
        offset += match *rest.as_bytes() {
            [] | [b'\n', ..] | [b'\r', b'\n', ..] => {
                return (TokenKind::Error(LexError::UnclosedString), offset);
            }
            [b'"', ..] => return (kind, offset + 1),
            [b'\\', b'&', ..] => 2,
            [b'\\', space, ..]
                if space.is_ascii_whitespace()
                    && rest[1..].trim_ascii_start().starts_with('\\') =>
            {
                rest.len() - rest[1..].trim_ascii_start().len() + 1
            }
            _ => match code_point(rest) {
                Some((code, length)) => {
                    take(code);
                    length
                }
                None => {
                    kind = TokenKind::Error(LexError::BadEscape);
                    1
                }
            },
        };
    }
}

/// The value of a literal token whose text is `text`.
pub fn literal_value(kind: TokenKind, text: &str) -> Option<Literal> {
    match kind {
        TokenKind::Integer | TokenKind::Float => {
            let unsigned = text.strip_prefix('-');
            Number::read(unsigned.unwrap_or(text), Extensions::default()).value(unsigned.is_some())
        }
        TokenKind::Char => Some(Literal::Char(code_point(text.strip_prefix('\'')?)?.0)),
        TokenKind::String if text.starts_with('"') => {
            let mut codes = Vec::with_capacity(text.len());
            read_string(text, |code| codes.push(code));
            Some(Literal::String(codes.into()))
        }
        _ => None,
    }
}
