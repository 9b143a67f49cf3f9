//! Tokens and comments.

use crate::Span;

/// One lexeme. Its text is its span in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Whether only space and comments precede it on its line.
    pub starts_line: bool,
    /// Its column for the layout rule, from 1. The largest value stands for all beyond it.
    pub column: u16,
    /// Where it is.
    pub span: Span,
    /// For an opening bracket, the index of the token that closes it; otherwise 0.
    pub partner: u32,
}

/// The kinds of [`Token`]. Words that are special in some places only (`as`, `forall`) are
/// [`VarId`](TokenKind::VarId)s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "keywords and punctuation are named as they are read")]
pub enum TokenKind {
    VarId,
    ConId,
    VarSym,
    ConSym,
    QualifiedVarId,
    QualifiedConId,
    QualifiedVarSym,
    QualifiedConSym,

    Integer,
    Float,
    Char,
    String,

    Case,
    Class,
    Data,
    Default,
    Deriving,
    Do,
    Else,
    If,
    Import,
    In,
    Infix,
    Infixl,
    Infixr,
    Instance,
    Let,
    Module,
    Newtype,
    Of,
    Then,
    Type,
    Where,

    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Backtick,
    Underscore,
    DotDot,
    DoubleColon,
    Equals,
    Backslash,
    Bar,
    LeftArrow,
    RightArrow,
    DoubleArrow,
    At,
    Tilde,
    Minus,
    /// A `!` with space before it and none after: a bang pattern, where a pattern may stand.
    Bang,
    /// A `'` that starts no character literal.
    Tick,

    /// `INLINE`, `SCC` or an overlap pragma. All others are comments.
    Pragma,
    /// Text that is no token, or the start of syntax that is not supported.
    Error(LexError),
    /// The end of the text. It is always the last token.
    End,

    /// Made by the layout rule: the implicit `;` before a line of a block.
    NextItem,
    /// Made by the layout rule: the implicit `}` before a line that is indented less.
    BlockEnd,
}

impl TokenKind {
    /// Whether this is a reserved word.
    pub fn is_keyword(self) -> bool {
        use TokenKind::*;
        matches!(
            self,
            Case | Class
                | Data
                | Default
                | Deriving
                | Do
                | Else
                | If
                | Import
                | In
                | Infix
                | Infixl
                | Infixr
                | Instance
                | Let
                | Module
                | Newtype
                | Of
                | Then
                | Type
                | Where
        )
    }

    /// Whether this is a number, a character or a string.
    pub fn is_literal(self) -> bool {
        matches!(self, TokenKind::Integer | TokenKind::Float | TokenKind::Char | TokenKind::String)
    }
}

/// Why some text is a [`TokenKind::Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "`message` describes each")]
pub enum LexError {
    StrayCharacter,
    UnclosedComment,
    UnclosedString,
    BadEscape,
    HugeNumber,
    TemplateHaskell,
    QuasiQuotes,
    UnboxedTuples,
    ImplicitParams,
    RecursiveDo,
    Arrows,
    OverloadedLabels,
    OverloadedRecordDot,
    QualifiedDo,
}

impl LexError {
    /// The sort of fault, and one sentence for the programmer.
    pub fn message(self) -> (crate::ErrorKind, &'static str) {
        use crate::ErrorKind::{Lexical, LiteralSize, Unsupported};
        match self {
            LexError::StrayCharacter => (Lexical, "this character cannot appear here"),
            LexError::UnclosedComment => (Lexical, "this comment is never closed"),
            LexError::UnclosedString => (Lexical, "this string has no closing quote on its line"),
            LexError::BadEscape => (
                Lexical,
                "this literal has a malformed escape, or a tab or control character that needs one",
            ),
            LexError::HugeNumber => {
                (LiteralSize, "this number is past the limit on digits and exponents")
            }
            LexError::TemplateHaskell => (Unsupported, "Template Haskell is not supported"),
            LexError::QuasiQuotes => (Unsupported, "quasi-quotes (QuasiQuotes) are not supported"),
            LexError::UnboxedTuples => {
                (Unsupported, "unboxed tuples (UnboxedTuples) are not supported")
            }
            LexError::ImplicitParams => {
                (Unsupported, "implicit parameters (ImplicitParams) are not supported")
            }
            LexError::RecursiveDo => (Unsupported, "recursive `do` (RecursiveDo) is not supported"),
            LexError::OverloadedLabels => {
                (Unsupported, "labels (OverloadedLabels) are not supported")
            }
            LexError::OverloadedRecordDot => {
                (Unsupported, "selection with a dot (OverloadedRecordDot) is not supported")
            }
            LexError::QualifiedDo => (Unsupported, "qualified `do` (QualifiedDo) is not supported"),
            LexError::Arrows => (Unsupported, "arrow notation (Arrows) is not supported"),
        }
    }
}

/// A comment, with its delimiters and without its line end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comment {
    /// How it is written.
    pub kind: CommentKind,
    /// Where it is.
    pub span: Span,
}

/// The kinds of [`Comment`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommentKind {
    /// `-- ...`, a `#!` line or a `#line` marker.
    Line,
    /// `{- ... -}`, or a pragma that is no token.
    Block,
}
