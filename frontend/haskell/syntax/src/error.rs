//! Faults in the text of a module.

use crate::Span;

/// A fault found before names are resolved.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SyntaxError {
    /// What sort of fault it is.
    pub kind: ErrorKind,
    /// One sentence for the programmer.
    pub message: String,
    /// Where it is.
    pub span: Span,
}

impl SyntaxError {
    pub(crate) fn new(kind: ErrorKind, span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError { kind, message: message.into(), span }
    }
}

/// The sorts of [`SyntaxError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Characters that make no token.
    Lexical,
    /// Tokens that make no declaration.
    Parse,
    /// An unknown extension, or syntax whose extension is off.
    Extension,
    /// A feature of GHC that is not implemented. The message is the same at every use.
    Unsupported,
    /// A fault in the markup of a literate file.
    Literate,
    /// A fault in a preprocessor directive.
    Preprocessor,
    /// Past [`limits::FILE_SIZE`](crate::limits::FILE_SIZE).
    FileSize,
    /// Past [`limits::NESTING_DEPTH`](crate::limits::NESTING_DEPTH).
    Nesting,
    /// Past one of the preprocessor's [`limits`](crate::limits).
    Expansion,
    /// Past [`limits::LITERAL_SIZE`](crate::limits::LITERAL_SIZE).
    LiteralSize,
}

impl ErrorKind {
    /// The stable code under which the fault is reported.
    pub fn code(self) -> &'static str {
        match self {
            ErrorKind::Lexical => "syntax/lexical",
            ErrorKind::Parse => "syntax/parse",
            ErrorKind::Extension => "syntax/extension",
            ErrorKind::Unsupported => "unsupported/feature",
            ErrorKind::Literate => "syntax/literate",
            ErrorKind::Preprocessor => "syntax/cpp",
            ErrorKind::FileSize => "limit/file-size",
            ErrorKind::Nesting => "limit/nesting",
            ErrorKind::Expansion => "limit/macro-expansion",
            ErrorKind::LiteralSize => "limit/literal",
        }
    }
}
