//! Types, constraints and kinds.

use super::names::is_symbol;
use super::{Parse, Parser};
use crate::TokenKind::*;
use crate::ast::{Element, Node, Type, TypeId, TypeParameter};

impl Parser<'_> {
    fn add_type(&mut self, kind: Type, start: u32) -> TypeId {
        let span = self.since(start);
        self.module.tree.add_type(Node { kind, span })
    }

    pub(super) fn ty(&mut self) -> Parse<TypeId> {
        self.nested(|parser| {
            let start = parser.start();
            let kind = if let Some(parameters) = parser.optional_forall()? {
                Type::Forall(parameters, parser.ty()?)
            } else {
                let left = parser.operator_type()?;
                if parser.eat(RightArrow) {
                    Type::Function(left, parser.ty()?)
                } else if parser.eat(DoubleArrow) {
                    Type::Qualified(parser.constraints(left), parser.ty()?)
                } else {
                    return Ok(left);
                }
            };
            Ok(parser.add_type(kind, start))
        })
    }

    /// A type, perhaps with `:: kind`.
    pub(super) fn kinded_type(&mut self) -> Parse<TypeId> {
        let start = self.start();
        let ty = self.ty()?;
        if !self.eat(DoubleColon) {
            return Ok(ty);
        }
        let kind = self.ty()?;
        Ok(self.add_type(Type::Kinded(ty, kind), start))
    }

    /// The constraints in what was read as the type `context`.
    pub(super) fn constraints(&self, context: TypeId) -> Vec<TypeId> {
        match &self.module.tree[context].kind {
            Type::Tuple(constraints) => constraints.clone(),
            Type::TupleConstructor(0) => Vec::new(),
            _ => vec![context],
        }
    }

    /// Reads `forall a b.` if that comes next. Haskell 2010 lets a variable be called `forall`.
    pub(super) fn optional_forall(&mut self) -> Parse<Option<Vec<TypeParameter>>> {
        let binds = self.at_word("forall")
            && matches!(self.peek_past(1), VarId | OpenParen | OpenBrace | VarSym);
        if !binds && !self.at_word("∀") {
            return Ok(None);
        }
        self.advance();
        let mut parameters = Vec::new();
        while !self.eat_word(".") {
            let closer = match self.peek() {
                VarId => {
                    parameters.push(TypeParameter { name: self.ident(), kind: None });
                    continue;
                }
                OpenParen => CloseParen,
                OpenBrace => CloseBrace,
                _ => return self.expected("a type variable or `.`"),
            };
            self.advance();
            let name = self.variable()?;
            let kind = if self.eat(DoubleColon) { Some(self.ty()?) } else { None };
            self.expect(closer, "a closing bracket")?;
            parameters.push(TypeParameter { name, kind });
        }
        Ok(Some(parameters))
    }

    pub(super) fn operator_type(&mut self) -> Parse<TypeId> {
        let start = self.start();
        let mut elements = Vec::new();
        loop {
            let operand_start = self.start();
            let operand = self.applied_type()?;
            if self.at_word("⊸") || self.at_word("%") && self.peek_past(2) == RightArrow {
                return self.unsupported("linear functions (LinearTypes)");
            }
            let continues =
                self.at(Tilde) || self.at_operator() && !self.at_word("!") && !self.at_word(".");
            if !continues && elements.is_empty() {
                return Ok(operand);
            }
            elements.push(Element::Operand(operand, self.since(operand_start)));
            if !continues {
                return Ok(self.add_type(Type::Operators(elements), start));
            }
            let operator = if self.at(Tilde) { self.path() } else { self.operator()? };
            elements.push(Element::Operator(operator));
        }
    }

    pub(super) fn applied_type(&mut self) -> Parse<TypeId> {
        let start = self.start();
        let function = self.atomic_type()?;
        let mut arguments = Vec::new();
        while self.at_atomic_type() {
            arguments.push(self.atomic_type()?);
        }
        Ok(if arguments.is_empty() {
            function
        } else {
            self.add_type(Type::Apply(function, arguments), start)
        })
    }

    fn at_star(&self) -> bool {
        self.at_word("*") || self.at_word("★")
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        matches!(
            self.peek(),
            VarId
                | ConId
                | QualifiedConId
                | OpenParen
                | OpenBracket
                | Underscore
                | Integer
                | String
                | Tick
        ) || self.at_star()
    }

    pub(super) fn atomic_type(&mut self) -> Parse<TypeId> {
        let start = self.start();
        let kind = match self.peek() {
            VarId => Type::Variable(self.ident().name),
            ConId | QualifiedConId => Type::Constructor(self.path()),
            Integer | String | Tick => return self.unsupported("values in types (DataKinds)"),
            _ if self.eat(Underscore) => Type::Wildcard,
            _ if self.at_star() => {
                self.advance();
                Type::Star
            }
            _ if self.eat(OpenBracket) => {
                match self.list_until(CloseBracket, Self::kinded_type)?[..] {
                    [] => Type::ListConstructor,
                    [element] => Type::List(element),
                    _ => {
                        return self.fail(
                            crate::ErrorKind::Parse,
                            self.since(start),
                            "a list type has one element type",
                        );
                    }
                }
            }
            _ if self.at_parenthesised(|kind| kind == RightArrow) => {
                self.enclosed_path();
                Type::FunctionConstructor
            }
            _ if self.at_parenthesised(|kind| is_symbol(kind) || kind == Tilde)
                && self.text_at(self.cursor.index() + 1) != "*" =>
            {
                Type::Constructor(self.enclosed_path())
            }
            _ if self.eat(OpenParen) => match self.tuple_constructor() {
                Some(size) => Type::TupleConstructor(size),
                None => match self.list_until(CloseParen, Self::kinded_type)? {
                    components if components.len() == 1 => return Ok(components[0]),
                    components => Type::Tuple(components),
                },
            },
            _ => return self.expected("a type"),
        };
        Ok(self.add_type(kind, start))
    }
}
