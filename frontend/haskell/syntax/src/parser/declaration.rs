//! The declarations that stand at top level only.

use super::block::Level;
use super::{Parse, Parser};
use crate::TokenKind::*;
use crate::ast::{
    self, DeclKind, Element, Head, Ident, InstanceBody, Path, Strategy, TypeId, TypeParameter,
};
use crate::lexer::pragma_words;
use crate::{ErrorKind, Extension};

const TYPE_FAMILIES: &str = "type families (TypeFamilies)";

impl Parser<'_> {
    /// `None` for a declaration that means nothing here.
    pub(super) fn top_declaration(&mut self) -> Parse<Option<DeclKind>> {
        let second = self.text_at(self.cursor.index() + 1);
        let kind = match self.peek() {
            Data | Newtype | Type if matches!(second, "family" | "instance") => {
                return self.unsupported(TYPE_FAMILIES);
            }
            Data | Newtype => self.data()?,
            Type if second == "role" => {
                while matches!(self.peek(), Type | VarId | ConId | QualifiedConId | Underscore) {
                    self.advance();
                }
                return Ok(None);
            }
            Type => return self.synonym(),
            Class => self.class()?,
            Instance => self.instance(None)?,
            Deriving => {
                self.advance();
                let strategy = self.strategy()?;
                self.instance(Some(InstanceBody::Derived(strategy)))?
            }
            Default => {
                self.advance();
                self.expect(OpenParen, "`(`")?;
                DeclKind::Default(self.list_until(CloseParen, Self::ty)?)
            }
            VarId if self.at_foreign() => self.foreign()?,
            VarId if self.at_pattern_synonym() => self.pattern_synonym()?,
            _ => return self.binding(Level::Top),
        };
        Ok(Some(kind))
    }

    pub(super) fn at_foreign(&self) -> bool {
        self.at_word("foreign")
            && matches!(self.text_at(self.cursor.index() + 1), "import" | "export")
    }

    fn foreign(&mut self) -> Parse<DeclKind> {
        if self.peek_past(1) != Import || self.text_at(self.cursor.index() + 2) != "prim" {
            return self.unsupported("foreign calls (ForeignFunctionInterface)");
        }
        self.cursor.seek(self.cursor.index() + 3);
        let entity = self.plain_string();
        let name = self.variable()?;
        self.expect(DoubleColon, "`::`")?;
        Ok(DeclKind::Primitive { entity: entity.unwrap_or(name.name), name, ty: self.ty()? })
    }

    /// `None` for a kind signature.
    fn synonym(&mut self) -> Parse<Option<DeclKind>> {
        self.advance();
        let head = self.head()?;
        if head.parameters.is_empty() && self.eat(DoubleColon) {
            return self.ty().map(|_| None);
        }
        self.expect(Equals, "`=`")?;
        Ok(Some(DeclKind::Synonym { head, ty: self.kinded_type()? }))
    }

    /// `T a (f :: k)` or `a :+: b`.
    fn head(&mut self) -> Parse<Head> {
        let ty = self.operator_type()?;
        let (name, arguments) = self.applied_constructor(ty, "the name of a type or class")?;
        let parameters = arguments
            .into_iter()
            .map(|argument| self.as_parameter(argument))
            .collect::<Parse<_>>()?;
        Ok(Head { name: self.unqualified(name)?, parameters })
    }

    fn applied_constructor(&mut self, mut ty: TypeId, wanted: &str) -> Parse<(Path, Vec<TypeId>)> {
        let mut reversed = Vec::new();
        let name = loop {
            let node = &self.module.tree[ty];
            match &node.kind {
                ast::Type::Constructor(name) => break *name,
                ast::Type::Apply(function, arguments) => {
                    reversed.extend(arguments.iter().rev());
                    ty = *function;
                }
                ast::Type::Operators(elements)
                    if let [
                        Element::Operand(left, _),
                        Element::Operator(name),
                        Element::Operand(right, _),
                    ] = elements[..] =>
                {
                    reversed.extend([right, left]);
                    break name;
                }
                _ => {
                    return self.fail(
                        ErrorKind::Parse,
                        node.span,
                        format!("expected {wanted} here"),
                    );
                }
            }
        };
        reversed.reverse();
        Ok((name, reversed))
    }

    fn as_parameter(&mut self, ty: TypeId) -> Parse<TypeParameter> {
        let (variable, kind) = match self.module.tree[ty].kind {
            ast::Type::Kinded(variable, kind) => (variable, Some(kind)),
            _ => (ty, None),
        };
        let span = self.module.tree[variable].span;
        match self.module.tree[variable].kind {
            ast::Type::Variable(name) => Ok(TypeParameter { name: Ident { name, span }, kind }),
            _ => self.fail(
                ErrorKind::Parse,
                span,
                "the parameters of a type or class must be variables",
            ),
        }
    }

    /// Reads `context =>` if that comes next.
    pub(super) fn optional_context(&mut self) -> Parse<Vec<TypeId>> {
        let stop = self
            .cursor
            .ahead()
            .find(|&(_, kind)| matches!(kind, DoubleArrow | Equals | Bar | Where | Deriving));
        if !matches!(stop, Some((_, DoubleArrow))) {
            return Ok(Vec::new());
        }
        let context = self.operator_type()?;
        self.expect(DoubleArrow, "`=>`")?;
        Ok(self.constraints(context))
    }

    fn data(&mut self) -> Parse<DeclKind> {
        let is_newtype = self.at(Newtype);
        self.advance();
        let context = self.optional_context()?;
        let mut head = self.head()?;
        if self.eat(DoubleColon) {
            self.parameters_of_kind(&mut head)?;
        }
        let constructors = if self.eat(Where) {
            self.block(false, Self::constructor_signature)?.concat()
        } else if self.eat(Equals) {
            self.separated(Bar, Self::constructor)?
        } else {
            Vec::new()
        };
        let mut deriving = Vec::new();
        while self.at(Deriving) {
            if !deriving.is_empty() {
                self.require(Extension::DerivingStrategies, "a second deriving clause")?;
            }
            self.advance();
            let strategy = self.strategy()?;
            let classes = match self.peek() {
                ConId | QualifiedConId | OpenParen => self.atomic_type()?,
                _ => return self.expected("a class"),
            };
            deriving.extend(self.constraints(classes).into_iter().map(|class| (strategy, class)));
            self.refuse_via()?;
        }
        Ok(DeclKind::Data(Box::new(ast::Data {
            is_newtype,
            context,
            head,
            constructors,
            deriving,
        })))
    }

    /// `data T :: k -> *` has a parameter that is not named.
    fn parameters_of_kind(&mut self, head: &mut Head) -> Parse<()> {
        let mut kind = self.ty()?;
        while let ast::Type::Function(parameter, result) = self.module.tree[kind].kind {
            let name = format!("$parameter{}", head.parameters.len()).into();
            let name = Ident { name, span: self.module.tree[parameter].span };
            head.parameters.push(TypeParameter { name, kind: Some(parameter) });
            kind = result;
        }
        Ok(())
    }

    fn refuse_via(&mut self) -> Parse<()> {
        if self.at_word("via") {
            self.unsupported("instances derived via another type (DerivingVia)")
        } else {
            Ok(())
        }
    }

    fn strategy(&mut self) -> Parse<Option<Strategy>> {
        self.refuse_via()?;
        let strategy = match self.peek() {
            Newtype => Strategy::Newtype,
            _ if self.at_word("stock") => Strategy::Stock,
            _ if self.at_word("anyclass") => Strategy::AnyClass,
            _ => return Ok(None),
        };
        self.require(Extension::DerivingStrategies, "a deriving strategy")?;
        self.advance();
        Ok(Some(strategy))
    }

    fn class(&mut self) -> Parse<DeclKind> {
        self.advance();
        let context = self.optional_context()?;
        let head = self.head()?;
        let mut dependencies = Vec::new();
        if self.at(Bar) {
            self.require(Extension::FunctionalDependencies, "a functional dependency")?;
            self.advance();
            let variables = |parser: &mut Self| {
                std::iter::from_fn(|| parser.at(VarId).then(|| parser.ident())).collect()
            };
            dependencies = self.separated(Comma, |parser| {
                let from = variables(parser);
                parser.expect(RightArrow, "`->`")?;
                Ok((from, variables(parser)))
            })?;
        }
        let members = self.members(Level::Class)?;
        Ok(DeclKind::Class(Box::new(ast::Class { context, head, dependencies, members })))
    }

    fn instance(&mut self, derived: Option<InstanceBody>) -> Parse<DeclKind> {
        self.expect(Instance, "`instance`")?;
        let may_overlap = self.at(Pragma) && pragma_words(self.token_text()).count() == 1;
        if may_overlap {
            self.advance();
        }
        self.optional_forall()?;
        let context = self.optional_context()?;
        let start = self.start();
        let head = self.operator_type()?;
        let head_span = self.since(start);
        let (class, arguments) = self.applied_constructor(head, "a class")?;
        let body = match derived {
            Some(derived) => derived,
            None => InstanceBody::Written(self.members(Level::Instance)?),
        };
        Ok(DeclKind::Instance(Box::new(ast::Instance {
            may_overlap,
            context,
            class,
            arguments,
            head_span,
            body,
        })))
    }
}
