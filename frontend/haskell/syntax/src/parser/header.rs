//! The module header and the imports.

use super::names::{is_symbol, is_variable_symbol};
use super::{Parse, Parser, Stop};
use crate::TokenKind::*;
use crate::ast::{self, Ident, Listed};
use crate::lexer::pragma_words;
use crate::{ErrorKind, Extension};

impl Parser<'_> {
    /// Reads `module M (exports) where`. After an error there, the module exports all it defines.
    pub(super) fn header(&mut self) {
        if !self.eat(Module) || self.header_after_keyword().is_ok() {
            return;
        }
        self.module.exports = None;
        let resumes = |index: &usize| {
            let token = &self.tokens[*index];
            token.kind == Where
                || token.column <= 1 && !matches!(token.kind, OpenParen | CloseParen | Comma)
        };
        let next = (self.cursor.index()..self.tokens.len()).find(resumes);
        self.cursor.seek(next.unwrap_or(self.tokens.len() - 1));
        self.eat(Where);
    }

    fn header_after_keyword(&mut self) -> Parse<()> {
        self.module.name = Some(self.module_name()?);
        if self.at(OpenParen) {
            self.module.exports = Some(self.entity_list(true)?);
        }
        self.expect(Where, "`where`")
    }

    pub(super) fn import(&mut self, before_declarations: bool) -> Parse<()> {
        if !before_declarations {
            let message = "imports must come before all other declarations";
            let _: Parse<()> = self.fail(ErrorKind::Parse, self.cursor.token().span, message);
        }
        let keyword = self.cursor.token().span;
        self.advance();
        let gap = self.text[keyword.end as usize..self.start() as usize].trim();
        let is_source = pragma_words(gap).next() == Some("SOURCE");
        self.eat_word("safe");
        let mut qualified = self.eat_word("qualified");
        if self.at(String) {
            self.require(Extension::PackageImports, "naming a package in an import")?;
        }
        let package = self.plain_string();
        let module = self.module_name()?;
        qualified = qualified || self.eat_word("qualified");
        let alias = if self.eat_word("as") { Some(self.module_name()?) } else { None };
        let hiding = self.eat_word("hiding");
        let listed = (hiding || self.at(OpenParen)).then(|| self.entity_list(false)).transpose();
        // With a broken list the module is still read, since broken definitions may use what it defines.
        let outcome = if listed.is_ok() { Ok(()) } else { Err(Stop) };
        let (hiding, items) = listed.map_or((false, Some(Vec::new())), |items| (hiding, items));
        self.module.imports.push(ast::Import {
            module,
            package,
            is_source,
            qualified,
            alias,
            hiding,
            items,
        });
        outcome
    }

    /// A list in parentheses, which may have spare commas.
    fn entity_list(&mut self, is_export: bool) -> Parse<Vec<Listed>> {
        self.expect(OpenParen, "`(`")?;
        let entries = self.list_until(CloseParen, |parser| match parser.peek() {
            Comma | CloseParen => Ok(None),
            _ => parser.entity(is_export).map(Some),
        })?;
        Ok(entries.into_iter().flatten().collect())
    }

    fn entity(&mut self, is_export: bool) -> Parse<Listed> {
        if is_export && self.eat(Module) {
            return Ok(Listed::Module(self.module_name()?));
        }
        let is_synonym = self.at_word("pattern")
            && matches!(self.peek_past(1), ConId | QualifiedConId | OpenParen);
        if is_synonym {
            self.advance();
        }
        let says_type = self.eat(Type);
        let name = match self.peek() {
            VarId | QualifiedVarId | ConId | QualifiedConId => self.path(),
            _ if self.at_parenthesised(is_symbol) => self.enclosed_path(),
            _ => return self.expected("a name"),
        };
        if !is_export {
            self.unqualified(name)?;
        }
        if is_synonym || !says_type && !ast::is_constructor_name(name.name) {
            return Ok(Listed::Value(name));
        }
        let mut all = false;
        let mut members = Vec::new();
        let is_bare = !self.eat(OpenParen);
        if !is_bare {
            self.list_until(CloseParen, |parser| {
                match parser.eat(DotDot) {
                    true => all = true,
                    false => members.push(parser.member_name()?),
                }
                Ok(())
            })?;
        }
        Ok(Listed::Type { name, is_bare, all, members })
    }

    fn member_name(&mut self) -> Parse<Ident> {
        let path = match self.peek() {
            VarId | ConId | QualifiedVarId | QualifiedConId => self.path(),
            _ if self.at_parenthesised(|kind| is_variable_symbol(kind) || kind == ConSym) => {
                self.enclosed_path()
            }
            _ => return self.expected("a constructor, field or method"),
        };
        Ok(Ident { name: path.name, span: path.span })
    }
}
