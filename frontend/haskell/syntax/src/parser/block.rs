//! Blocks of items, implicit or in braces.

use super::{Parse, Parser, Placement};
use crate::TokenKind::{self, *};
use crate::ast::{Decl, DeclId, DeclKind, Fields};
use crate::{Block, ErrorKind, Extension};

/// Where a declaration stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Top,
    Class,
    Instance,
    Local,
}

/// Whether no item starts with this, so that an implicit block ends before it.
fn ends_block(kind: TokenKind) -> bool {
    matches!(
        kind,
        BlockEnd
            | End
            | CloseBrace
            | CloseParen
            | CloseBracket
            | Comma
            | Deriving
            | In
            | Of
            | Then
            | Else
            | Where
            | VarSym
            | ConSym
            | QualifiedVarSym
            | QualifiedConSym
            | Backtick
            | DoubleColon
            | Bar
    )
}

impl Parser<'_> {
    pub(super) fn at_separator(&self) -> bool {
        matches!(self.peek(), Semicolon | NextItem)
    }

    fn skip_separators(&mut self) {
        while self.at_separator() {
            self.advance();
        }
    }

    /// The block after a layout keyword. An error in an item gives up the whole block.
    pub(super) fn block<T>(
        &mut self,
        nondecreasing: bool,
        mut item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let block = self.cursor.open_block(nondecreasing);
        let mut items = Vec::new();
        loop {
            self.skip_separators();
            if ends_block(self.peek()) {
                break;
            }
            items.push(item(self)?);
            if !self.at_separator() {
                break;
            }
        }
        self.close(block, "`;` or `}`")?;
        Ok(items)
    }

    pub(super) fn close(&mut self, block: Block, wanted: &str) -> Parse<()> {
        if block != Block::Explicit {
            self.cursor.close_block();
        } else if self.at(CloseBrace) {
            self.cursor.close_block();
            self.cursor.seek(self.cursor.index() + 1);
        } else {
            return self.expected(wanted);
        }
        Ok(())
    }

    /// `{ item, item }`, inside which indentation means nothing.
    pub(super) fn braces<T>(&mut self, item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let block = self.cursor.open_block(false);
        let items = if self.at(CloseBrace) { Vec::new() } else { self.separated(Comma, item)? };
        self.close(block, "`,` or `}`")?;
        Ok(items)
    }

    /// `{ field = value, pun, .. }`.
    pub(super) fn fields<Id>(
        &mut self,
        mut value: impl FnMut(&mut Self) -> Parse<Id>,
    ) -> Parse<Box<Fields<Id>>> {
        let mut wildcard = None;
        let fields = self.braces(|parser| {
            if parser.at(DotDot) && parser.peek_past(1) == CloseBrace {
                parser.require(Extension::RecordWildCards, "`..` in a record")?;
                wildcard = Some(parser.cursor.token().span);
                parser.advance();
                return Ok(None);
            }
            let name = parser.qualified_variable()?;
            if parser.eat(Equals) {
                return Ok(Some((name, Some(value(parser)?))));
            }
            parser.require(Extension::NamedFieldPuns, "a field without `=`")?;
            Ok(Some((name, None)))
        })?;
        Ok(Box::new(Fields { fields: fields.into_iter().flatten().collect(), wildcard }))
    }

    pub(super) fn placement(&self) -> Placement {
        Placement { column: self.cursor.token().column, indentation: self.cursor.indentation() }
    }

    /// The declarations of a `let` or `where`.
    pub(super) fn local_declarations(&mut self) -> Parse<Vec<DeclId>> {
        let declarations = self.block(false, |parser| {
            let (start, placement) = (parser.start(), parser.placement());
            let kind = parser.binding(Level::Local)?;
            Ok(kind.map(|kind| parser.add_declaration(kind, start, placement)))
        })?;
        Ok(declarations.into_iter().flatten().collect())
    }

    fn add_declaration(&mut self, kind: DeclKind, start: u32, placement: Placement) -> DeclId {
        let span = self.since(start);
        self.module.tree.add_declaration(Decl { kind, span, placement })
    }

    /// The `where` of a class or an instance.
    pub(super) fn members(&mut self, level: Level) -> Parse<Vec<DeclId>> {
        if !self.eat(Where) {
            return Ok(Vec::new());
        }
        let block = self.cursor.open_block(false);
        let members = self.recovering_items(level);
        self.close(block, "`;` or `}`")?;
        Ok(members)
    }

    pub(super) fn top_level(&mut self) {
        let mut block = self.cursor.open_block(false);
        loop {
            let declarations = self.recovering_items(Level::Top);
            self.module.declarations.extend(declarations);
            let closed = self.close(block, "`}`");
            let token = self.cursor.token();
            if token.kind == End {
                return;
            }
            if closed.is_ok() {
                let message = match block {
                    Block::Explicit => "nothing may follow the brace that closes the module",
                    _ => "this line is indented less than the declarations before it",
                };
                let _: Parse<()> = self.fail(ErrorKind::Parse, token.span, message);
            }
            block = Block::Implicit(token.column);
            self.cursor.enter(block);
        }
    }

    fn at_end_of_items(&self) -> bool {
        matches!(self.peek(), BlockEnd | End)
            || self.at(CloseBrace) && self.cursor.blocks().contains(&Block::Explicit)
    }

    /// The items of the block that is open. One with an error becomes a broken declaration.
    pub(super) fn recovering_items(&mut self, level: Level) -> Vec<DeclId> {
        let mut declarations = Vec::new();
        let open_blocks = self.cursor.blocks().len();
        loop {
            self.skip_separators();
            if self.at_end_of_items() {
                return declarations;
            }
            let (first, start, placement) = (self.cursor.index(), self.start(), self.placement());
            let parsed = match level {
                Level::Top if self.at(Import) => {
                    self.import(declarations.is_empty()).map(|()| None)
                }
                Level::Top => self.top_declaration(),
                _ => self.binding(level),
            };
            let kind = match parsed.and_then(|kind| self.end_of_item().map(|()| kind)) {
                Ok(None) => continue,
                Ok(Some(kind)) => kind,
                Err(_) => match self.recover(first, open_blocks, level) {
                    Some(broken) => DeclKind::Broken(Box::new(broken)),
                    None => continue,
                },
            };
            declarations.push(self.add_declaration(kind, start, placement));
        }
    }

    fn end_of_item(&mut self) -> Parse<()> {
        if self.at_separator() || self.at_end_of_items() {
            Ok(())
        } else {
            self.expected("the end of the declaration")
        }
    }
}
