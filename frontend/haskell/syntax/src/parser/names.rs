//! Names, bare or in parentheses or backquotes.

use thunkwise_core::Name;

use super::{Parse, Parser};
use crate::TokenKind::{self, *};
use crate::ast::{Ident, Literal, Path};
use crate::lexer::split_qualified;
use crate::{Extension, Token, literal_value};

pub(super) fn path_of(text: &str, token: &Token) -> Path {
    let written = &text[token.span.range()];
    if matches!(token.kind, QualifiedVarId | QualifiedConId | QualifiedVarSym | QualifiedConSym) {
        let (qualifier, name) = split_qualified(written);
        return Path { qualifier: Some(qualifier.into()), name: name.into(), span: token.span };
    }
    Path { qualifier: None, name: written.into(), span: token.span }
}

pub(super) fn is_variable_symbol(kind: TokenKind) -> bool {
    matches!(kind, VarSym | Minus | Bang)
}

pub(super) fn is_symbol(kind: TokenKind) -> bool {
    is_variable_symbol(kind) || matches!(kind, ConSym | QualifiedVarSym | QualifiedConSym)
}

impl Parser<'_> {
    pub(super) fn ident_at(&self, index: usize) -> Ident {
        Ident { name: Name::new(self.text_at(index)), span: self.tokens[index].span }
    }

    /// Reads the next token as one name.
    pub(super) fn ident(&mut self) -> Ident {
        let ident = self.ident_at(self.cursor.index());
        self.advance();
        ident
    }

    /// Reads the next token as a name that may be qualified.
    pub(super) fn path(&mut self) -> Path {
        let path = path_of(self.text, self.cursor.token());
        self.advance();
        path
    }

    /// Whether `(op)` comes next, with an operator that is `wanted`.
    pub(super) fn at_parenthesised(&self, wanted: impl Fn(TokenKind) -> bool) -> bool {
        self.at(OpenParen) && wanted(self.peek_past(1)) && self.peek_past(2) == CloseParen
    }

    /// Reads a name with one token on each side of it.
    pub(super) fn enclosed_path(&mut self) -> Path {
        let index = self.cursor.index();
        self.cursor.seek(index + 3);
        path_of(self.text, &self.tokens[index + 1])
    }

    fn enclosed_ident(&mut self) -> Ident {
        let Path { name, span, .. } = self.enclosed_path();
        Ident { name, span }
    }

    pub(super) fn at_variable(&self) -> bool {
        self.at(VarId) || self.at_parenthesised(is_variable_symbol)
    }

    /// `x` or `(+)`.
    pub(super) fn variable(&mut self) -> Parse<Ident> {
        match self.peek() {
            VarId => Ok(self.ident()),
            _ if self.at_variable() => Ok(self.enclosed_ident()),
            _ => self.expected("a variable"),
        }
    }

    /// `x`, `M.x`, `(+)` or `(M.+)`.
    pub(super) fn qualified_variable(&mut self) -> Parse<Path> {
        match self.peek() {
            VarId | QualifiedVarId => Ok(self.path()),
            _ if self
                .at_parenthesised(|kind| is_variable_symbol(kind) || kind == QualifiedVarSym) =>
            {
                Ok(self.enclosed_path())
            }
            _ => self.expected("a variable"),
        }
    }

    /// `C` or `(:+)`.
    pub(super) fn constructor_name(&mut self) -> Parse<Ident> {
        match self.peek() {
            ConId => Ok(self.ident()),
            _ if self.at_parenthesised(|kind| kind == ConSym) => Ok(self.enclosed_ident()),
            _ => self.expected("a constructor"),
        }
    }

    pub(super) fn module_name(&mut self) -> Parse<Ident> {
        match self.peek() {
            ConId | QualifiedConId => Ok(self.ident()),
            _ => self.expected("the name of a module"),
        }
    }

    /// Whether the token at `index` starts `:+` or `` `C` ``.
    pub(super) fn is_constructor_operator(&self, index: usize) -> bool {
        match self.kind_at(index) {
            ConSym | QualifiedConSym => true,
            Backtick => {
                matches!(self.kind_at(index + 1), ConId | QualifiedConId)
                    && self.kind_at(index + 2) == Backtick
            }
            _ => false,
        }
    }

    pub(super) fn at_constructor_operator(&self) -> bool {
        self.at_operator() && self.is_constructor_operator(self.cursor.index())
    }

    #[inline]
    pub(super) fn at_operator(&self) -> bool {
        is_symbol(self.peek()) || self.at(Backtick)
    }

    /// A symbol, or a name in backquotes.
    pub(super) fn operator(&mut self) -> Parse<Path> {
        if is_symbol(self.peek()) {
            return Ok(self.path());
        }
        self.expect(Backtick, "an operator")?;
        if !matches!(self.peek(), VarId | ConId | QualifiedVarId | QualifiedConId) {
            return self.expected("a name after the backquote");
        }
        let path = self.path();
        self.expect(Backtick, "a closing backquote")?;
        Ok(path)
    }

    /// The name of something being defined.
    pub(super) fn unqualified(&mut self, path: Path) -> Parse<Ident> {
        if path.qualifier.is_some() {
            return self.fail(
                crate::ErrorKind::Parse,
                path.span,
                format!("`{path}` cannot be qualified here"),
            );
        }
        Ok(Ident { name: path.name, span: path.span })
    }

    pub(super) fn literal(&mut self) -> Parse<Literal> {
        if self.at(Float) {
            self.refuse_under(Extension::NumDecimals)?;
        }
        let Some(literal) = literal_value(self.peek(), self.token_text()) else {
            return self.expected("a literal");
        };
        self.advance();
        Ok(literal)
    }

    /// The text of a string literal that has no escapes.
    pub(super) fn plain_string(&mut self) -> Option<Name> {
        let text = self.token_text();
        self.eat(String).then(|| text.trim_matches('"').into())
    }
}
