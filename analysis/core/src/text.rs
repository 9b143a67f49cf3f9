//! Core's text form: [`print()`] writes a program and [`parse`] reads it back.
//!
//! ```
//! use thunkwise_core::text;
//!
//! let parsed = text::parse("def main : Int = let x = 1 + 2 in x + x").unwrap();
//! assert!(thunkwise_core::check(&parsed.program).is_ok());
//! assert!(text::print(&parsed.program).contains("let x : Int = intAdd 1 2 in"));
//! ```
//!
//! The grammar is in `docs/core.md`.

mod lexer;
mod parse_bindings;
mod parse_items;
mod parse_terms;
mod parse_types;
mod parser;
mod print_items;
mod print_terms;
mod spelling;

use std::ops::Range;

use crate::{Builder, Definition, Definitions, Name, Program, Tag, check};

pub use lexer::{Lexeme, lexemes};
pub use print_items::{print, print_definitions};

/// The version of the text form that [`print()`] writes, and the newest that [`parse`] reads.
pub const VERSION: u32 = 1;

/// How deep a term may nest. A list literal nests as deep as it is long.
pub const MAX_NESTING: usize = 120_000;

/// How many nodes a type may have, written out.
pub const MAX_TYPE_SIZE: usize = 5_000;

/// A fault in the text.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[error("{message} (at bytes {span:?})")]
#[non_exhaustive]
pub struct Error {
    /// The bytes at fault.
    pub span: Range<usize>,
    /// What is wrong.
    pub message: String,
}

/// A program that was read from text, and where its parts stand.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Parsed {
    /// The program. Each definition, binder and expression has a tag of its own.
    pub program: Program,
    sites: Vec<Site>,
}

/// What a tag stands for.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Site {
    /// The bytes of the binder's name, or of the whole expression.
    pub span: Range<usize>,
    /// The binder's name. Expressions and wildcards have none.
    pub name: Option<Name>,
    /// What stands there.
    pub kind: SiteKind,
    /// The definition or data type that it belongs to.
    pub definition: Name,
}

/// The forms that carry a tag.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum SiteKind {
    /// The name of a top-level definition.
    Top,
    /// A variable of `let`, `let!` or `letrec`.
    Let,
    /// A parameter of a lambda or of a join point.
    Parameter,
    /// A field of a pattern, or the binder of a `case`.
    Pattern,
    /// The label of a join point.
    JoinPoint,
    /// An expression.
    Expression,
    /// The name of a data type.
    DataType,
}

impl Parsed {
    /// What `tag` stands for.
    pub fn site(&self, tag: Tag) -> Option<&Site> {
        self.sites.get(usize::try_from(tag.0).ok()?.checked_sub(1)?)
    }

    /// Every tag, with what it stands for.
    pub fn sites(&self) -> impl Iterator<Item = (Tag, &Site)> {
        (1..).map(Tag).zip(&self.sites)
    }

    /// The tag of the first binder or definition called `name`.
    pub fn binder(&self, name: &str) -> Option<Tag> {
        let binders = self.sites().filter(|(_, site)| site.kind != SiteKind::DataType);
        let named = binders.filter(|(_, site)| site.name.is_some_and(|it| it == name));
        named.min_by_key(|(_, site)| site.span.start).map(|(tag, _)| tag)
    }
}

/// Reads a program. It resolves names but does not [`check`] types.
pub fn parse(text: &str) -> Result<Parsed, Vec<Error>> {
    let (parsed, errors) = parse_items::program(text);
    if errors.is_empty() { Ok(parsed) } else { Err(errors) }
}

/// Reads and checks as much of a program as it can. The result passes [`check`]: a definition with
/// a faulty body becomes opaque code that mentions the same definitions, and any other fault
/// leaves the program empty.
pub fn load(text: &str) -> (Parsed, Vec<Error>) {
    let (mut parsed, mut errors) = parse_items::program(text);
    let mut is_repairable = true;
    for fault in check(&parsed.program).err().unwrap_or_default() {
        let is_declaration =
            |site: &&Site| site.kind == SiteKind::DataType && site.definition == fault.definition;
        let site = parsed.site(fault.tag).or_else(|| parsed.sites.iter().find(is_declaration));
        let span = site.map_or(0..0, |site| site.span.clone());
        errors.push(Error { span, message: fault.message });
        match parsed.program.definition(fault.definition).filter(|_| fault.expr.is_some()) {
            Some(broken) => parsed.program.define(opaque(&broken, broken.body.globals())),
            None => is_repairable = false,
        }
    }
    errors.sort_by_key(|error| error.span.start);
    (if is_repairable { parsed } else { Parsed::default() }, errors)
}

/// A stand-in for `definition` that may use `mentions` in any way.
fn opaque(definition: &Definition, mentions: Vec<Name>) -> Definition {
    let mut builder = Builder::new();
    let mentions: Vec<_> = mentions.into_iter().map(|name| builder.global(name)).collect();
    let root = builder.opaque(mentions, definition.ty.clone());
    Definition::new(definition.name, definition.ty.clone(), builder.finish(root))
        .with_tag(definition.tag)
}
