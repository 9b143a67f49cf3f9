//! Defining and expanding macros.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Fault;
use crate::{ErrorKind, limits};

/// The packages that come with GHC 9.0.2 and are bundled here, for `MIN_VERSION_*`.
const PACKAGE_VERSIONS: &[(&str, [u32; 3])] = &[
    ("array", [0, 5, 4]),
    ("base", [4, 15, 1]),
    ("containers", [0, 6, 4]),
    ("deepseq", [1, 4, 5]),
    ("mtl", [2, 2, 2]),
    ("pretty", [1, 1, 3]),
    ("transformers", [0, 5, 6]),
];

const PREDEFINED: &[&str] = &[
    "__GLASGOW_HASKELL__ 900",
    "__GLASGOW_HASKELL_PATCHLEVEL1__ 2",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*100+(b)<900||(a)*100+(b)==900&&((c)<2||(c)==2&&(d)<=0))",
    "linux_HOST_OS 1",
    "x86_64_HOST_ARCH 1",
    "WORD_SIZE_IN_BITS 64",
    "SIZEOF_HSWORD 8",
];

/// What a macro call costs beyond its text, so that macros which expand to nothing end too.
const CALL_COST: usize = 16;

fn is_identifier_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The identifier or number at the start of `text`, perhaps empty, and the rest.
pub(super) fn split_identifier(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_identifier_character(c)).unwrap_or(text.len()))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece<'a> {
    Identifier(&'a str),
    /// A C comment.
    Comment,
    /// A literal or one character.
    Other(&'a str),
}

/// Splits text as the preprocessor sees it.
pub(super) struct Scanner<'a> {
    text: &'a str,
    pub(super) offset: usize,
    /// No C comment ends after this offset.
    last_comment_end: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Scanner<'a> {
        Scanner { text, offset: 0, last_comment_end: text.rfind("*/").unwrap_or(0) }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Reads a directive through its line end, joining continued lines. A comment becomes `/**/`,
    /// which separates the parameters of a macro and vanishes afterwards.
    pub(super) fn directive(&mut self) -> String {
        let mut line = String::new();
        for piece in self.by_ref() {
            match piece {
                Piece::Other("\n") => match line.trim_end_matches('\r').strip_suffix('\\') {
                    Some(continued) => line.truncate(continued.len()),
                    None => break,
                },
                Piece::Comment if line.ends_with(is_identifier_character) => line.push_str("/**/"),
                Piece::Comment => {}
                Piece::Identifier(text) | Piece::Other(text) => line.push_str(text),
            }
        }
        line
    }

    /// Reads `(a, b)` if that comes next.
    fn arguments(&mut self, name: &str) -> Result<Option<Vec<&'a str>>, Fault> {
        let Some(inside) = self.rest().trim_start_matches([' ', '\t']).strip_prefix('(') else {
            return Ok(None);
        };
        self.offset = self.text.len() - inside.len();
        let (mut arguments, mut start, mut depth) = (Vec::new(), self.offset, 0);
        while let Some(piece) = self.next() {
            match piece {
                Piece::Other("(") => depth += 1,
                Piece::Other(")") if depth > 0 => depth -= 1,
                Piece::Other(separator @ ("," | ")")) if depth == 0 => {
                    arguments.push(&self.text[start..self.offset - 1]);
                    start = self.offset;
                    if separator == ")" {
                        return Ok(Some(arguments));
                    }
                }
                _ => {}
            }
        }
        Err(Fault::directive(format!(
            "the arguments of the macro `{name}` have no closing parenthesis"
        )))
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        let rest = self.rest();
        let first = rest.chars().next()?;
        let length = match rest.as_bytes() {
            _ if is_identifier_character(first) => {
                let identifier = split_identifier(rest).0;
                self.offset += identifier.len();
                return Some(Piece::Identifier(identifier));
            }
            [b'/', b'*', ..] if self.offset + 2 <= self.last_comment_end => {
                self.offset += rest[2..].find("*/")? + 4;
                return Some(Piece::Comment);
            }
            [b'"', ..] => string_length(rest.as_bytes()),
            [b'\'', b'\\', b'"' | b'\'', b'\'', ..] => 4,
            [b'\'', inner, b'\'', ..] if *inner != b'\n' => 3,
            _ => first.len_utf8(),
        };
        self.offset += length;
        Some(Piece::Other(&rest[..length]))
    }
}

/// The length of the string that starts `text`. It ends with its line, unless that has a gap.
fn string_length(text: &[u8]) -> usize {
    let mut offset = 1;
    loop {
        match text[offset..] {
            [] | [b'\n', ..] => return offset,
            [b'"', ..] => return offset + 1,
            [b'\\', b'\\' | b'"', ..] => offset += 2,
            [b'\\', next, ..] if next.is_ascii_whitespace() => {
                let gap =
                    text[offset + 1..].iter().take_while(|byte| byte.is_ascii_whitespace()).count();
                offset += if text.get(offset + gap + 1) == Some(&b'\\') { gap + 2 } else { 1 };
            }
            _ => offset += 1,
        }
    }
}

struct Macro {
    parameters: Option<Vec<String>>,
    body: String,
}

struct Argument {
    written: String,
    expanded: String,
}

pub(super) struct Macros {
    defined: FxHashMap<String, Rc<Macro>>,
    /// The macros being expanded, which are not expanded again inside themselves.
    expanding: Vec<Rc<Macro>>,
    depth: usize,
    spent: usize,
}

impl Macros {
    /// GHC's macros, and `definitions` as they follow `-D`.
    pub(super) fn predefined(definitions: &[String]) -> Macros {
        let mut macros =
            Macros { defined: FxHashMap::default(), expanding: Vec::new(), depth: 0, spent: 0 };
        let versions = PACKAGE_VERSIONS.iter().flat_map(|(package, [a, b, c])| {
            let test = format!("((a)<{a}||(a)=={a}&&((b)<{b}||(b)=={b}&&(c)<={c}))");
            [
                format!("MIN_VERSION_{package}(a,b,c) {test}"),
                format!("VERSION_{package} \"{a}.{b}.{c}\""),
            ]
        });
        let given = definitions.iter().map(|definition| {
            let (name, value) = definition.split_once('=').unwrap_or((definition, "1"));
            format!("{name} {value}")
        });
        for definition in
            PREDEFINED.iter().map(|&each| each.to_owned()).chain(versions).chain(given)
        {
            // A `-D` without a name defines nothing.
            macros.define(&definition).ok();
        }
        macros
    }

    pub(super) fn define(&mut self, definition: &str) -> Result<(), Fault> {
        let (name, mut body) = split_identifier(definition);
        if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(Fault::directive("`#define` needs the name of a macro"));
        }
        let mut parameters = None;
        if let Some(list) = body.strip_prefix('(') {
            let Some((list, rest)) = list.split_once(')') else {
                return Err(Fault::directive(format!(
                    "the parameters of the macro `{name}` have no closing parenthesis"
                )));
            };
            parameters =
                Some(list.split(',').map(|parameter| parameter.trim().to_owned()).collect());
            body = rest;
        }
        self.defined
            .insert(name.to_owned(), Rc::new(Macro { parameters, body: body.trim().to_owned() }));
        Ok(())
    }

    pub(super) fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    /// Counts `bytes` of work against the limit.
    pub(super) fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        self.spent += bytes;
        if self.spent > limits::EXPANSION_SIZE {
            let limit = limits::EXPANSION_SIZE >> 20;
            return Err(Fault(
                ErrorKind::Expansion,
                format!("macros and `#include`s expand past the limit of {limit} MiB"),
            ));
        }
        Ok(())
    }

    /// The replacement of `name`, if it is a macro. Its arguments are read from `scanner`.
    pub(super) fn call(
        &mut self,
        name: &str,
        scanner: &mut Scanner<'_>,
    ) -> Result<Option<String>, Fault> {
        let Some(called) = self.defined.get(name).cloned() else { return Ok(None) };
        if self.expanding.iter().any(|outer| Rc::ptr_eq(outer, &called)) {
            return Ok(None);
        }
        let parameters = called.parameters.as_deref().unwrap_or_default();
        let mut arguments = FxHashMap::default();
        if called.parameters.is_some() {
            let Some(given) = scanner.arguments(name)? else { return Ok(None) };
            if given.len() != parameters.len() {
                let (wanted, given) = (parameters.len(), given.len());
                return Err(Fault::directive(format!(
                    "the macro `{name}` takes {wanted} arguments but is given {given}"
                )));
            }
            for (parameter, argument) in parameters.iter().zip(given) {
                let written = argument.replace(['\r', '\n'], " ");
                let expanded = self.expand(&written)?;
                arguments.insert(parameter.as_str(), Argument { written, expanded });
            }
        }
        self.spend(called.body.len())?;
        let mut body = String::new();
        for piece in Scanner::new(&called.body) {
            match piece {
                Piece::Identifier(word) if let Some(argument) = arguments.get(word) => {
                    self.spend(argument.expanded.len())?;
                    body.push_str(&argument.expanded);
                }
                Piece::Other(string) if string.starts_with('"') => {
                    self.fill_string(string, &arguments, &mut body)?;
                }
                Piece::Identifier(text) | Piece::Other(text) => body.push_str(text),
                Piece::Comment => {}
            }
        }
        self.expanding.push(Rc::clone(&called));
        let expanded = self.expand(&body);
        self.expanding.pop();
        expanded.map(Some)
    }

    /// A traditional preprocessor has no `#x`: it replaces parameters inside strings instead.
    fn fill_string(
        &mut self,
        mut rest: &str,
        arguments: &FxHashMap<&str, Argument>,
        out: &mut String,
    ) -> Result<(), Fault> {
        while let Some(first) = rest.chars().next() {
            let length = split_identifier(rest).0.len().max(first.len_utf8());
            let (word, after) = rest.split_at(length);
            let quoted =
                arguments.get(word).map(|it| it.written.replace('\\', "\\\\").replace('"', "\\\""));
            let text = quoted.as_deref().unwrap_or(word);
            self.spend(text.len())?;
            out.push_str(text);
            rest = after;
        }
        Ok(())
    }

    /// Replaces every macro in `text`.
    pub(super) fn expand(&mut self, text: &str) -> Result<String, Fault> {
        self.spend(CALL_COST + text.len())?;
        if self.depth >= limits::MACRO_DEPTH {
            return Err(Fault(
                ErrorKind::Expansion,
                format!("macros nest deeper than the limit of {}", limits::MACRO_DEPTH),
            ));
        }
        self.depth += 1;
        let expanded = self.expand_pieces(Scanner::new(text));
        self.depth -= 1;
        expanded
    }

    fn expand_pieces(&mut self, mut scanner: Scanner<'_>) -> Result<String, Fault> {
        let mut expanded = String::new();
        while let Some(piece) = scanner.next() {
            match piece {
                Piece::Identifier(name) => {
                    expanded.push_str(self.call(name, &mut scanner)?.as_deref().unwrap_or(name))
                }
                Piece::Other(text) => expanded.push_str(text),
                Piece::Comment => {}
            }
        }
        Ok(expanded)
    }
}
