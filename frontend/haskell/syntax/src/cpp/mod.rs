//! The C preprocessor, in the traditional mode in which GHC runs it.

mod condition;
mod macros;
mod map;

use std::path::{Path, PathBuf};

use self::macros::{Macros, Piece, split_identifier};
pub(crate) use self::map::OffsetMap;
use crate::{ErrorKind, Span, SyntaxError, limits};

/// A file found for an `#include`.
#[derive(Clone, Debug)]
pub struct Included {
    /// Where it is. Its own `#include`s are looked for from here.
    pub path: PathBuf,
    /// What it holds.
    pub text: String,
}

/// Finds the files that `#include` names.
pub trait Includes {
    /// The file `name`, as seen from the included file `from`, or else from the source file.
    fn find(&self, name: &str, from: Option<&Path>) -> Option<Included>;
}

/// For text that has no files around it.
#[derive(Clone, Copy, Debug)]
pub struct NoIncludes;

impl Includes for NoIncludes {
    fn find(&self, _: &str, _: Option<&Path>) -> Option<Included> {
        None
    }
}

/// Headers that come with GHC or cabal. What programs want from them is predefined.
const SYSTEM_HEADERS: &[&str] = &[
    "MachDeps.h",
    "ghcconfig.h",
    "ghcplatform.h",
    "ghcversion.h",
    "cabal_macros.h",
    "HsBaseConfig.h",
];

/// What an `#include` costs beyond its text, so that including empty files ends too.
const INCLUDE_COST: usize = 1024;

#[derive(Default)]
pub(crate) struct Output {
    pub(crate) text: String,
    pub(crate) map: OffsetMap,
    /// The parts of the text that came from included files.
    pub(crate) included: Vec<Span>,
    pub(crate) errors: Vec<SyntaxError>,
}

/// An error before it is given a place.
struct Fault(ErrorKind, String);

impl Fault {
    fn directive(message: impl Into<String>) -> Fault {
        Fault(ErrorKind::Preprocessor, message.into())
    }
}

/// Whether `text` begins with a directive that marks a file as meant for the preprocessor.
pub(crate) fn is_directive(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| {
        matches!(
            split_identifier(rest.trim_start_matches([' ', '\t'])).0,
            "if" | "ifdef"
                | "ifndef"
                | "elif"
                | "else"
                | "endif"
                | "define"
                | "undef"
                | "include"
                | "error"
                | "warning"
        )
    })
}

pub(crate) fn preprocess(text: &str, definitions: &[String], includes: &dyn Includes) -> Output {
    let mut preprocessor = Preprocessor {
        macros: Macros::predefined(definitions),
        includes,
        output: Output::default(),
    };
    let file = Input { text, path: None, directive: None, depth: 0 };
    if let Err(error) = preprocessor.file(&file) {
        return Output { errors: vec![error], ..Output::default() };
    }
    preprocessor.output
}

struct Preprocessor<'a> {
    macros: Macros,
    includes: &'a dyn Includes,
    output: Output,
}

struct Input<'a> {
    text: &'a str,
    path: Option<&'a Path>,
    /// For an included file, the `#include` in the source file that led here.
    directive: Option<Span>,
    depth: usize,
}

struct Conditional {
    span: Span,
    active: bool,
    /// Whether no later branch can be taken.
    settled: bool,
    after_else: bool,
}

impl Preprocessor<'_> {
    /// Fails only past a limit; any other fault is recorded and passed over.
    fn file(&mut self, input: &Input<'_>) -> Result<(), SyntaxError> {
        let mut conditionals: Vec<Conditional> = Vec::new();
        let mut scanner = macros::Scanner::new(input.text);
        while !scanner.rest().is_empty() {
            let (start, rest) = (scanner.offset, scanner.rest());
            let line_length = || rest.find('\n').map_or(rest.len(), |end| end + 1);
            if is_directive(rest) {
                let line = scanner.directive();
                let span = Span::from(start..scanner.offset);
                self.record(input, span, false);
                self.directive(input, span, line[1..].trim(), &mut conditionals)?;
                self.output.text.push('\n');
            } else if conditionals.last().is_some_and(|conditional| !conditional.active) {
                scanner.offset += line_length();
                self.record(input, Span::from(start..scanner.offset), false);
            } else {
                self.line(input, &mut scanner)?;
            }
        }
        for conditional in conditionals {
            self.report(input, conditional.span, Fault::directive("this `#if` has no `#endif`"))?;
        }
        Ok(())
    }

    fn record(&mut self, input: &Input<'_>, span: Span, copied: bool) {
        if input.directive.is_none() {
            self.output.map.push(self.output.text.len(), span, copied);
        }
    }

    fn report(
        &mut self,
        input: &Input<'_>,
        span: Span,
        Fault(kind, message): Fault,
    ) -> Result<(), SyntaxError> {
        let span = input.directive.unwrap_or_else(|| trimmed(input.text, span));
        let message = match input.path {
            Some(path) => format!("{message} (in {})", path.display()),
            None => message,
        };
        let error = SyntaxError::new(kind, span, message);
        if kind == ErrorKind::Expansion {
            return Err(error);
        }
        self.output.errors.push(error);
        Ok(())
    }

    fn line(
        &mut self,
        input: &Input<'_>,
        scanner: &mut macros::Scanner<'_>,
    ) -> Result<(), SyntaxError> {
        loop {
            let start = scanner.offset;
            let Some(piece) = scanner.next() else { return Ok(()) };
            let replacement = match piece {
                Piece::Identifier(name) => self.macros.call(name, scanner),
                Piece::Comment => Ok(Some(String::new())),
                Piece::Other(_) => Ok(None),
            };
            let span = Span::from(start..scanner.offset);
            let replacement = match replacement {
                Ok(replacement) => replacement,
                Err(fault) => self.report(input, span, fault).map(|()| None)?,
            };
            self.record(input, span, replacement.is_none());
            self.output.text.push_str(replacement.as_deref().unwrap_or(&input.text[span.range()]));
            if piece == Piece::Other("\n") {
                return Ok(());
            }
        }
    }

    fn directive(
        &mut self,
        input: &Input<'_>,
        span: Span,
        line: &str,
        conditionals: &mut Vec<Conditional>,
    ) -> Result<(), SyntaxError> {
        let (name, argument) = split_identifier(line);
        let argument = argument.trim();
        let active = conditionals.last().is_none_or(|conditional| conditional.active);
        let outcome = match name {
            "if" | "ifdef" | "ifndef" => {
                conditionals.push(Conditional {
                    span,
                    active: false,
                    settled: !active,
                    after_else: false,
                });
                self.branch(name, argument, conditionals)
            }
            "elif" | "else" => self.branch(name, argument, conditionals),
            "endif" => conditionals
                .pop()
                .map(drop)
                .ok_or_else(|| Fault::directive("this `#endif` has no `#if`")),
            _ if !active => Ok(()),
            "define" => self.macros.define(argument),
            "undef" => {
                self.macros.undefine(split_identifier(argument).0);
                Ok(())
            }
            "include" => match self.find_include(input, argument) {
                Ok(Some(included)) => return self.include(input, span, &included),
                other => other.map(drop),
            },
            "error" => Err(Fault::directive(format!("#error {argument}"))),
            _ => Ok(()),
        };
        outcome.or_else(|fault| self.report(input, span, fault))
    }

    fn branch(
        &mut self,
        name: &str,
        argument: &str,
        conditionals: &mut [Conditional],
    ) -> Result<(), Fault> {
        let Some(conditional) = conditionals.last_mut().filter(|open| !open.after_else) else {
            return Err(Fault::directive(format!("this `#{name}` has no `#if`")));
        };
        conditional.after_else = name == "else";
        conditional.active = false;
        if !conditional.settled {
            conditional.active = match name {
                "ifdef" => self.macros.is_defined(split_identifier(argument).0),
                "ifndef" => !self.macros.is_defined(split_identifier(argument).0),
                "else" => true,
                _ => condition::holds(argument, &mut self.macros)?,
            };
            conditional.settled = conditional.active;
        }
        Ok(())
    }

    fn find_include(
        &mut self,
        input: &Input<'_>,
        argument: &str,
    ) -> Result<Option<Included>, Fault> {
        let argument = match argument.starts_with(['"', '<']) {
            true => argument.to_owned(),
            false => self.macros.expand(argument)?,
        };
        let name = argument.strip_prefix(['"', '<']).and_then(|open| open.split_once(['"', '>']));
        let Some((name, _)) = name else {
            return Err(Fault::directive("`#include` needs a file name in quotes"));
        };
        if input.depth >= limits::INCLUDE_DEPTH {
            let message =
                format!("`#include`s nest deeper than the limit of {}", limits::INCLUDE_DEPTH);
            return Err(Fault(ErrorKind::Expansion, message));
        }
        let found = self.includes.find(name, input.path);
        self.macros.spend(INCLUDE_COST + found.as_ref().map_or(0, |found| found.text.len()))?;
        if found.is_none() && !SYSTEM_HEADERS.contains(&name) {
            return Err(Fault::directive(format!("cannot find the included file `{name}`")));
        }
        Ok(found)
    }

    fn include(
        &mut self,
        input: &Input<'_>,
        span: Span,
        included: &Included,
    ) -> Result<(), SyntaxError> {
        let start = self.output.text.len();
        self.file(&Input {
            text: &included.text,
            path: Some(&included.path),
            directive: input.directive.or(Some(trimmed(input.text, span))),
            depth: input.depth + 1,
        })?;
        self.output.included.push(Span::from(start..self.output.text.len()));
        Ok(())
    }
}

fn trimmed(text: &str, span: Span) -> Span {
    Span::new(span.start, span.start + text[span.range()].trim_end().len() as u32)
}
