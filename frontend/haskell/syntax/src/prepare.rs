//! From the text of a file to the text that the lexer reads.

use crate::cpp::{self, Includes, OffsetMap};
use crate::{ErrorKind, Extension, Extensions, FlagError, Span, SyntaxError};
use crate::{lex, limits, literate, pragmas};

/// What is known about a file's language before it is read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SourceOptions {
    /// The extensions that the file's own pragmas start from.
    pub extensions: Extensions,
    /// Preprocessor macros, each as it would follow `-D`: `NAME` or `NAME=VALUE`.
    pub macros: Vec<String>,
}

impl SourceOptions {
    /// Applies a GHC option: `-DNAME`, or any that [`Extensions::apply_option`] knows.
    pub fn apply_option(&mut self, option: &str) -> Result<(), FlagError> {
        self.macros.extend(option.strip_prefix("-D").map(str::to_owned));
        self.extensions.apply_option(option)
    }
}

/// A file made ready for the lexer, with the way back to offsets in the original text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prepared {
    /// The program, unless it is the original text.
    rewritten: Option<String>,
    pub(crate) map: OffsetMap,
    pub(crate) prose: Vec<Span>,
    /// The extensions in force, after the file's pragmas.
    pub extensions: Extensions,
    /// What went wrong, with spans in the original text.
    pub errors: Vec<SyntaxError>,
}

impl Prepared {
    /// The text to lex. `original` is what [`prepare`] was given.
    pub fn program<'a>(&'a self, original: &'a str) -> &'a str {
        self.rewritten.as_deref().unwrap_or(original)
    }

    /// Where a span of the program is in the original text. What a macro or an `#include` produced
    /// is at the macro call or the directive.
    pub fn original_span(&self, span: Span) -> Span {
        self.map.original_span(span)
    }

    /// Whether the program's byte at `offset` was produced by a macro or an `#include`.
    pub fn is_generated(&self, offset: u32) -> bool {
        self.map.is_generated(offset)
    }

    /// Whether a fault in the preprocessor or a limit may have cost the program some of its text.
    pub fn is_incomplete(&self) -> bool {
        use ErrorKind::{Expansion, FileSize, Preprocessor};
        self.errors.iter().any(|error| matches!(error.kind, Preprocessor | Expansion | FileSize))
    }
}

/// Reads the pragmas of a file, removes its prose if it is `literate`, and preprocesses it if it
/// asks for that or has directives outside its comments.
pub fn prepare(
    text: &str,
    literate: bool,
    options: &SourceOptions,
    includes: &dyn Includes,
) -> Prepared {
    let mut prepared = Prepared::default();
    if text.len() > limits::FILE_SIZE {
        let message = crate::DecodeError::TooLarge.to_string();
        prepared.errors.push(SyntaxError::new(ErrorKind::FileSize, Span::default(), message));
        prepared.rewritten = Some(String::new());
        return prepared;
    }
    if literate {
        let (program, prose) = literate::unliterate(text, &mut prepared.errors);
        (prepared.rewritten, prepared.prose) = (Some(program), prose);
    }
    let program = prepared.program(text);
    let mut chosen = options.clone();
    let mut errors = pragmas::apply_header(program, &mut chosen);
    if chosen.extensions.has(Extension::CPP) || has_directives(program, chosen.extensions) {
        let output = cpp::preprocess(program, &chosen.macros, includes);
        // Pragmas count only if the conditionals around them hold.
        chosen = options.clone();
        chosen.extensions.set(Extension::CPP, true);
        for included in &output.included {
            pragmas::apply_header(&output.text[included.range()], &mut chosen);
        }
        errors = pragmas::apply_header(&output.text, &mut chosen);
        for error in &mut errors {
            error.span = output.map.original_span(error.span);
        }
        errors.extend(output.errors);
        (prepared.rewritten, prepared.map) = (Some(output.text), output.map);
    }
    prepared.errors.extend(errors);
    prepared.extensions = chosen.extensions;
    prepared
}

/// Old programs leave `-cpp` to their makefiles. A directive where a token would be is an error
/// in any other reading, so it is safe to take it as a request for the preprocessor.
fn has_directives(program: &str, extensions: Extensions) -> bool {
    let is_directive = |offset: usize| {
        (offset == 0 || program.as_bytes()[offset - 1] == b'\n')
            && cpp::is_directive(&program[offset..])
    };
    program.match_indices('#').any(|(offset, _)| is_directive(offset))
        && lex(program, extensions)
            .tokens
            .iter()
            .any(|token| is_directive(token.span.start as usize))
}
