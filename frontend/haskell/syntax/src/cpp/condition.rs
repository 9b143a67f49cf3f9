//! The conditions of `#if` and `#elif`.

use super::Fault;
use super::macros::{Macros, Piece, Scanner, split_identifier};
use crate::{ErrorKind, limits};

type Operation = fn(i64, i64) -> i64;

/// C's binary operators with their precedences, each before any that is a prefix of it.
const OPERATORS: &[(&str, u8, Operation)] = &[
    ("||", 1, |a, b| i64::from(a != 0 || b != 0)),
    ("&&", 2, |a, b| i64::from(a != 0 && b != 0)),
    ("|", 3, |a, b| a | b),
    ("^", 4, |a, b| a ^ b),
    ("&", 5, |a, b| a & b),
    ("==", 6, |a, b| i64::from(a == b)),
    ("!=", 6, |a, b| i64::from(a != b)),
    ("<<", 8, |a, b| a.wrapping_shl(b as u32)),
    (">>", 8, |a, b| a.wrapping_shr(b as u32)),
    ("<=", 7, |a, b| i64::from(a <= b)),
    (">=", 7, |a, b| i64::from(a >= b)),
    ("<", 7, |a, b| i64::from(a < b)),
    (">", 7, |a, b| i64::from(a > b)),
    ("+", 9, i64::wrapping_add),
    ("-", 9, i64::wrapping_sub),
    ("*", 10, i64::wrapping_mul),
    ("/", 10, |a, b| a.checked_div(b).unwrap_or(0)),
    ("%", 10, |a, b| a.checked_rem(b).unwrap_or(0)),
];

pub(super) fn holds(condition: &str, macros: &mut Macros) -> Result<bool, Fault> {
    let expanded = macros.expand(&replace_defined(condition, macros))?;
    let mut evaluator = Evaluator { rest: &expanded };
    let value = evaluator.conditional(0)?;
    if evaluator.rest.trim().is_empty() { Ok(value != 0) } else { Err(malformed()) }
}

fn malformed() -> Fault {
    Fault::directive("this condition is not an integer expression")
}

/// Decides each `defined NAME` before the name can be expanded. Parentheses around it stay.
fn replace_defined(condition: &str, macros: &Macros) -> String {
    let mut replaced = String::new();
    let mut asked = false;
    for piece in Scanner::new(condition) {
        match piece {
            Piece::Identifier("defined") => asked = true,
            Piece::Identifier(name) if std::mem::take(&mut asked) => {
                replaced.push(if macros.is_defined(name) { '1' } else { '0' });
            }
            Piece::Identifier(text) | Piece::Other(text) => replaced.push_str(text),
            Piece::Comment => replaced.push(' '),
        }
    }
    replaced
}

struct Evaluator<'a> {
    rest: &'a str,
}

impl Evaluator<'_> {
    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, symbol: &str) -> Result<(), Fault> {
        if self.eat(symbol) { Ok(()) } else { Err(malformed()) }
    }

    fn conditional(&mut self, depth: usize) -> Result<i64, Fault> {
        let test = self.binary(1, depth)?;
        if !self.eat("?") {
            return Ok(test);
        }
        let yes = self.conditional(depth + 1)?;
        self.expect(":")?;
        let no = self.conditional(depth + 1)?;
        Ok(if test != 0 { yes } else { no })
    }

    fn binary(&mut self, weakest: u8, depth: usize) -> Result<i64, Fault> {
        let mut value = self.unary(depth)?;
        loop {
            let next =
                OPERATORS.iter().find(|(symbol, ..)| self.rest.trim_start().starts_with(symbol));
            let Some(&(symbol, precedence, apply)) = next.filter(|next| next.1 >= weakest) else {
                return Ok(value);
            };
            self.expect(symbol)?;
            value = apply(value, self.binary(precedence + 1, depth + 1)?);
        }
    }

    fn unary(&mut self, depth: usize) -> Result<i64, Fault> {
        if depth > limits::MACRO_DEPTH {
            let message =
                format!("this condition nests deeper than the limit of {}", limits::MACRO_DEPTH);
            return Err(Fault(ErrorKind::Expansion, message));
        }
        if self.eat("!") {
            Ok(i64::from(self.unary(depth + 1)? == 0))
        } else if self.eat("~") {
            Ok(!self.unary(depth + 1)?)
        } else if self.eat("-") {
            Ok(self.unary(depth + 1)?.wrapping_neg())
        } else if self.eat("+") {
            self.unary(depth + 1)
        } else if self.eat("(") {
            let value = self.conditional(depth + 1)?;
            self.expect(")").map(|()| value)
        } else {
            self.word()
        }
    }

    /// A number, or a name that is no macro and so counts as 0, with any arguments it has.
    fn word(&mut self) -> Result<i64, Fault> {
        let (word, rest) = split_identifier(self.rest.trim_start());
        self.rest = rest;
        if word.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            if self.eat("(") {
                self.rest = self.rest.split_once(')').ok_or_else(malformed)?.1;
            }
            return Ok(0);
        }
        let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
        let value = match digits.as_bytes() {
            [b'0', b'x' | b'X', ..] => i64::from_str_radix(&digits[2..], 16),
            [b'0', ..] => i64::from_str_radix(digits, 8),
            _ => digits.parse(),
        };
        value.map_err(|_| malformed())
    }
}
