//! The declarations that may stand in any block: equations, signatures and fixities.

use super::block::Level;
use super::pattern::starts_atomic_pattern;
use super::{Depth, Parse, Parser};
use crate::TokenKind::{self, *};
use crate::ast::{Associativity, DeclKind, Fixity, Guarded, Ident, PatId, Rhs};
use crate::lexer::pragma_words;
use crate::{ErrorKind, Extension, LexError};

/// The forms that a declaration can have before its `=` or `::`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LeftSide {
    /// `f, g :: t`.
    Signature,
    /// `f p q`.
    Prefix,
    /// `p + q`, with the index of the token that names the operator.
    Infix(usize),
    /// `(f . g) x`.
    Parenthesised,
    Pattern,
    /// No `=` follows.
    Unfinished,
}

impl Parser<'_> {
    /// `None` for a pragma that means nothing here.
    pub(super) fn binding(&mut self, level: Level) -> Parse<Option<DeclKind>> {
        let kind = match self.peek() {
            Pragma => return Ok(self.pragma()),
            Infix | Infixl | Infixr => self.fixity()?,
            Type | Data | Newtype if level != Level::Local => {
                return self.unsupported("type families (TypeFamilies)");
            }
            Default if level == Level::Class => {
                return self.unsupported("default signatures (DefaultSignatures)");
            }
            kind if kind != Minus && !starts_atomic_pattern(kind) => {
                return self.expected("a declaration");
            }
            _ => match self.left_side() {
                LeftSide::Signature => self.signature(level)?,
                LeftSide::Unfinished
                    if level == Level::Top && self.has(Extension::TemplateHaskell) =>
                {
                    self.module.has_unknown_names = true;
                    let (kind, message) = LexError::TemplateHaskell.message();
                    return self.fail(kind, self.cursor.token().span, message);
                }
                form => self.equation(form, level)?,
            },
        };
        Ok(Some(kind))
    }

    fn pragma(&mut self) -> Option<DeclKind> {
        let mut words = pragma_words(self.token_text());
        self.advance();
        words.next().filter(|pragma| pragma.eq_ignore_ascii_case("INLINE"))?;
        Some(DeclKind::Inline(words.last()?.trim_matches(['(', ')']).into()))
    }

    fn fixity(&mut self) -> Parse<DeclKind> {
        let associativity = match self.peek() {
            Infixl => Associativity::Left,
            Infixr => Associativity::Right,
            _ => Associativity::None,
        };
        self.advance();
        let mut precedence = 9;
        if self.at(Integer) {
            match self.token_text().parse() {
                Ok(written @ 0..=9) => precedence = written,
                _ => return self.expected("a precedence from 0 to 9"),
            }
            self.advance();
        }
        let operators = self.separated(Comma, |parser| {
            let operator = parser.operator()?;
            parser.unqualified(operator)
        })?;
        Ok(DeclKind::Fixity { fixity: Fixity { associativity, precedence }, operators })
    }

    /// Looks ahead to tell the form of the declaration, or of what is inside a parenthesis.
    pub(super) fn left_side(&self) -> LeftSide {
        let first = self.cursor.index();
        let after_first = first.max(self.cursor.token().partner as usize) + 1;
        let is_named = self.at_variable();
        let mut form = match self.kind_at(after_first) {
            Comma if is_named => return LeftSide::Signature,
            At => LeftSide::Pattern,
            _ if is_named => LeftSide::Prefix,
            next if self.at(OpenParen) && starts_atomic_pattern(next) => LeftSide::Parenthesised,
            _ => LeftSide::Pattern,
        };
        let mut ahead = self.cursor.ahead().take_while(|&(_, kind)| !kind.is_keyword());
        while let Some((index, kind)) = ahead.next() {
            let follows_operand = index > first && self.kind_at(index - 1) != ConSym;
            match kind {
                Equals | Bar => return form,
                DoubleColon if ahead.any(|(_, kind)| kind == Equals) => return LeftSide::Pattern,
                DoubleColon if is_named && index == after_first => return LeftSide::Signature,
                _ if matches!(form, LeftSide::Infix(_)) => {}
                VarSym | QualifiedVarSym => form = LeftSide::Infix(index),
                Minus if follows_operand => form = LeftSide::Infix(index),
                Backtick
                    if self.kind_at(index + 2) == Backtick && self.kind_at(index + 1) == VarId =>
                {
                    form = LeftSide::Infix(index + 1)
                }
                _ if self.is_constructor_operator(index) => form = LeftSide::Pattern,
                _ => {}
            }
        }
        // Inside `(f . g) x`, the closing parenthesis ends the left side.
        if first > 0 && self.kind_at(first - 1) == OpenParen { form } else { LeftSide::Unfinished }
    }

    fn is_outline(&self, level: Level) -> bool {
        self.depth == Depth::Outline && level != Level::Local
    }

    fn signature(&mut self, level: Level) -> Parse<DeclKind> {
        let first = self.cursor.index();
        let names = self.separated(Comma, Self::variable)?;
        self.expect(DoubleColon, "`::`")?;
        let skipped =
            self.is_outline(level) && level != Level::Class && self.skip_declaration(first);
        Ok(DeclKind::Signature { names, ty: if skipped { None } else { Some(self.ty()?) } })
    }

    fn equation(&mut self, form: LeftSide, level: Level) -> Parse<DeclKind> {
        let first = self.cursor.index();
        let name = match form {
            LeftSide::Prefix => Some(first + usize::from(self.at(OpenParen))),
            LeftSide::Infix(operator) if self.kind_at(operator) != QualifiedVarSym => {
                Some(operator)
            }
            _ => None,
        };
        if let Some(name) = name
            && self.is_outline(level)
            && self.skip_declaration(first)
        {
            return Ok(DeclKind::Equation {
                name: self.ident_at(name),
                parameters: Vec::new(),
                rhs: Rhs::default(),
            });
        }
        if form == LeftSide::Pattern || form == LeftSide::Unfinished && !self.at_variable() {
            let pat = self.annotated_pattern()?;
            return Ok(DeclKind::PatternBinding {
                pat,
                rhs: self.rhs_unless_skipped(first, level)?,
            });
        }
        let (name, parameters) = self.function_left_side(form)?;
        if form == LeftSide::Unfinished && matches!(self.peek(), NextItem | BlockEnd | Semicolon) {
            return self.fail(
                ErrorKind::Parse,
                self.since(name.span.start),
                "this declaration has no `=`",
            );
        }
        Ok(DeclKind::Equation { name, parameters, rhs: self.rhs_unless_skipped(first, level)? })
    }

    fn rhs_unless_skipped(&mut self, first: usize, level: Level) -> Parse<Rhs> {
        if self.is_outline(level)
            && matches!(self.peek(), Equals | Bar)
            && self.skip_declaration(first)
        {
            return Ok(Rhs::default());
        }
        self.rhs(Equals)
    }

    fn function_left_side(&mut self, form: LeftSide) -> Parse<(Ident, Vec<PatId>)> {
        let (name, mut parameters) = match form {
            LeftSide::Infix(_) => {
                let left = self.operand_pattern()?;
                let operator = self.operator()?;
                return Ok((self.unqualified(operator)?, vec![left, self.operand_pattern()?]));
            }
            LeftSide::Parenthesised => {
                self.advance();
                let inner = self.nested(|parser| parser.function_left_side(parser.left_side()))?;
                self.expect(CloseParen, "`)`")?;
                inner
            }
            _ => (self.variable()?, Vec::new()),
        };
        parameters.extend(self.atomic_patterns()?);
        Ok((name, parameters))
    }

    /// Right-hand sides that `arrow` introduces, and their `where`.
    pub(super) fn rhs(&mut self, arrow: TokenKind) -> Parse<Rhs> {
        let branches = if self.at(Bar) {
            self.guarded_branches(arrow)?
        } else {
            vec![self.branch(Vec::new(), arrow)?]
        };
        let declarations =
            if self.eat(Where) { self.nested(Self::local_declarations)? } else { Vec::new() };
        Ok(Rhs { branches, declarations })
    }

    pub(super) fn guarded_branches(&mut self, arrow: TokenKind) -> Parse<Vec<Guarded>> {
        let mut branches = Vec::new();
        while self.eat(Bar) {
            let guards = self.separated(Comma, Self::statement)?;
            branches.push(self.branch(guards, arrow)?);
        }
        Ok(branches)
    }

    fn branch(&mut self, guards: Vec<crate::ast::Statement>, arrow: TokenKind) -> Parse<Guarded> {
        self.expect(arrow, if arrow == Equals { "`=`" } else { "`->`" })?;
        Ok(Guarded { guards, body: self.expression()? })
    }
}
