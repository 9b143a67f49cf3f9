//! Patterns.

use super::names::is_variable_symbol;
use super::{Parse, Parser};
use crate::TokenKind::{self, *};
use crate::ast::{Element, Literal, Node, Pat, PatId, Path};
use crate::{ErrorKind, Extension};

pub(super) fn starts_atomic_pattern(kind: TokenKind) -> bool {
    matches!(
        kind,
        VarId | ConId | QualifiedConId | Underscore | OpenParen | OpenBracket | Tilde | Bang
    ) || kind.is_literal()
}

impl Parser<'_> {
    fn add_pat(&mut self, kind: Pat, start: u32) -> PatId {
        let span = self.since(start);
        self.module.tree.add_pat(Node { kind, span })
    }

    /// A pattern inside brackets, where it may be a view.
    fn bracketed_pattern(&mut self) -> Parse<PatId> {
        self.nested(|parser| {
            let stop = parser
                .cursor
                .ahead()
                .find(|&(_, kind)| matches!(kind, RightArrow | DoubleColon | Comma));
            if !matches!(stop, Some((_, RightArrow))) {
                return parser.annotated_pattern();
            }
            parser.require(Extension::ViewPatterns, "a view pattern")?;
            let start = parser.start();
            let view = parser.expression()?;
            parser.expect(RightArrow, "`->`")?;
            let result = parser.bracketed_pattern()?;
            Ok(parser.add_pat(Pat::View(view, result), start))
        })
    }

    /// A pattern, perhaps with `:: type`.
    pub(super) fn annotated_pattern(&mut self) -> Parse<PatId> {
        let start = self.start();
        let pat = self.pattern()?;
        if !self.at(DoubleColon) {
            return Ok(pat);
        }
        self.require(Extension::ScopedTypeVariables, "a type in a pattern")?;
        self.advance();
        let ty = self.ty()?;
        Ok(self.add_pat(Pat::Annotated(pat, ty), start))
    }

    pub(super) fn pattern(&mut self) -> Parse<PatId> {
        if !(self.at(VarId)
            && self.text_at(self.cursor.index() + 1) == "+"
            && self.peek_past(2) == Integer)
        {
            return self.operator_pattern();
        }
        self.require(Extension::NPlusKPatterns, "an n+k pattern")?;
        let name = self.ident();
        self.advance();
        let Literal::Integer(offset) = self.literal()? else { return self.expected("an integer") };
        Ok(self.add_pat(Pat::NPlusK(name, offset), name.span.start))
    }

    /// Patterns joined by constructor operators.
    pub(super) fn operator_pattern(&mut self) -> Parse<PatId> {
        let start = self.start();
        let first = self.applied_pattern()?;
        if !self.at_constructor_operator() {
            return Ok(first);
        }
        let mut elements = vec![Element::Operand(first, self.since(start))];
        while self.at_constructor_operator() {
            elements.push(Element::Operator(self.operator()?));
            let start = self.start();
            elements.push(Element::Operand(self.applied_pattern()?, self.since(start)));
        }
        Ok(self.add_pat(Pat::Operators(elements), start))
    }

    /// One side of an operator that is being defined.
    pub(super) fn operand_pattern(&mut self) -> Parse<PatId> {
        let start = self.start();
        let pat = self.operator_pattern()?;
        let Node { kind, span } = &self.module.tree[pat];
        let is_bare = matches!(kind, Pat::Operators(_)) && span.start == start;
        Ok(if is_bare { self.add_pat(Pat::Beside(pat), start) } else { pat })
    }

    fn pattern_constructor(&mut self) -> Option<Path> {
        match self.peek() {
            ConId | QualifiedConId => Some(self.path()),
            _ => self
                .at_parenthesised(|kind| matches!(kind, ConSym | QualifiedConSym))
                .then(|| self.enclosed_path()),
        }
    }

    fn applied_pattern(&mut self) -> Parse<PatId> {
        let start = self.start();
        let kind = if let Some(constructor) = self.pattern_constructor() {
            match self.peek() {
                OpenBrace => Pat::Record(constructor, self.fields(Self::bracketed_pattern)?),
                _ => Pat::Constructor(constructor, self.atomic_patterns()?),
            }
        } else if self.eat(Minus) {
            Pat::Literal(
                match matches!(self.peek(), Integer | Float).then(|| self.literal()).transpose()? {
                    Some(Literal::Integer(value)) => Literal::Integer(-value),
                    Some(Literal::Fractional { mantissa, exponent }) => {
                        Literal::Fractional { mantissa: -mantissa, exponent }
                    }
                    _ => return self.expected("a number"),
                },
            )
        } else if self.at(OpenParen) && self.peek_past(1) == Comma {
            self.advance();
            let Some(size) = self.tuple_constructor() else { return self.expected("a pattern") };
            let components = self.atomic_patterns()?;
            if components.len() != size {
                return self.fail(
                    ErrorKind::Parse,
                    self.since(start),
                    format!("this constructor takes {size} patterns"),
                );
            }
            Pat::Tuple(components)
        } else {
            return self.atomic_pattern();
        };
        Ok(self.add_pat(kind, start))
    }

    pub(super) fn atomic_patterns(&mut self) -> Parse<Vec<PatId>> {
        let mut patterns = Vec::new();
        while starts_atomic_pattern(self.peek()) {
            patterns.push(self.atomic_pattern()?);
        }
        Ok(patterns)
    }

    fn atomic_pattern(&mut self) -> Parse<PatId> {
        let start = self.start();
        let kind = match self.peek() {
            kind if kind == VarId || self.at_parenthesised(is_variable_symbol) => {
                let name = self.variable()?;
                if self.eat(At) {
                    Pat::As(name, self.nested(Self::atomic_pattern)?)
                } else {
                    Pat::Variable(name)
                }
            }
            kind if kind.is_literal() => Pat::Literal(self.literal()?),
            _ if let Some(constructor) = self.pattern_constructor() => match self.peek() {
                OpenBrace => Pat::Record(constructor, self.fields(Self::bracketed_pattern)?),
                _ => Pat::Constructor(constructor, Vec::new()),
            },
            _ if self.eat(Underscore) => Pat::Wildcard,
            _ if self.eat(Tilde) => Pat::Lazy(self.nested(Self::atomic_pattern)?),
            _ if self.eat(Bang) => Pat::Bang(self.nested(Self::atomic_pattern)?),
            _ if self.eat(OpenBracket) => {
                self.refuse_under(Extension::OverloadedLists)?;
                Pat::List(self.list_until(CloseBracket, Self::bracketed_pattern)?)
            }
            _ if self.eat(OpenParen) => {
                match self.list_until(CloseParen, Self::bracketed_pattern)? {
                    components if components.len() == 1 => return Ok(components[0]),
                    components => Pat::Tuple(components),
                }
            }
            _ => return self.expected("a pattern"),
        };
        Ok(self.add_pat(kind, start))
    }
}
