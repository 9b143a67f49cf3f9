//! Haskell source text to syntax trees.
//!
//! The stages, each usable alone:
//!
//! 1. [`decode`] turns the bytes of a file into text, and [`Encoding::encode`] turns it back.
//! 2. [`prepare`] reads the `LANGUAGE` pragmas, removes literate prose and runs the C preprocessor.
//! 3. [`lex`] makes tokens, and a [`Cursor`] applies the layout rule to them.
//! 4. [`parse_module`] builds a tree. It never fails: it returns a tree and errors.
//!
//! ```
//! use thunkwise_haskell_syntax::{Depth, Extensions, parse_module};
//!
//! let module = parse_module("double x = x + x\nbroken = (", Extensions::default(), Depth::Full);
//! assert_eq!(module.declarations.len(), 2);
//! assert_eq!(module.errors.len(), 1);
//! ```

pub mod ast;
mod cpp;
mod encoding;
mod error;
mod extension;
mod layout;
mod lexer;
pub mod limits;
mod lines;
mod literate;
mod parser;
mod pragmas;
mod prepare;
mod span;
mod surface;
mod token;

pub use cpp::{Included, Includes, NoIncludes};
pub use encoding::{DecodeError, Encoding, decode};
pub use error::{ErrorKind, SyntaxError};
pub use extension::{Extension, Extensions, FlagError};
pub use layout::{Block, Cursor};
pub use lexer::{Lexed, lex, literal_value};
pub use lines::{LineIndex, Position};
pub use parser::{Depth, Placement, mentioned_names, parse_fragment, parse_module};
pub use prepare::{Prepared, SourceOptions, prepare};
pub use span::Span;
pub use surface::{Region, Surface};
pub use token::{Comment, CommentKind, LexError, Token, TokenKind};
