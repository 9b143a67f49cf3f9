//! Reading types.

use std::ops::Range;

use super::MAX_TYPE_SIZE;
use super::lexer::Kind;
use super::parser::{Parser, Read, fault};
use super::spelling::is_built_in_type;
use crate::{Name, Type, TypeKind};

/// Refuses a type that is too large to compare or to print.
pub(super) fn bounded(ty: Type, span: Range<usize>) -> Read<Type> {
    if ty.size() > MAX_TYPE_SIZE { too_large(span) } else { Ok(ty) }
}

fn too_large<T>(span: Range<usize>) -> Read<T> {
    fault(span, format!("the type here has more than {MAX_TYPE_SIZE} parts"))
}

impl Parser {
    pub(super) fn ty(&mut self) -> Read<Type> {
        self.outside_terms(Parser::whole_type)
    }

    /// A name, or a type in parentheses.
    pub(super) fn type_atom(&mut self) -> Read<Type> {
        self.outside_terms(Parser::simple_type)
    }

    /// Any number of `@type`.
    pub(super) fn type_arguments(&mut self) -> Read<Vec<Type>> {
        std::iter::from_fn(|| self.eat("@").then(|| self.type_atom())).collect()
    }

    pub(super) fn is_at_type_atom(&self) -> bool {
        matches!(self.peek(), Kind::Name(..) | Kind::Fixed("(" | "any" | "%"))
    }

    pub(super) fn with_type_variables<T>(
        &mut self,
        variables: &[Name],
        step: impl FnOnce(&mut Parser) -> Read<T>,
    ) -> Read<T> {
        let outer = self.type_variables.len();
        if outer + variables.len() > MAX_TYPE_SIZE {
            let message = format!("more than {MAX_TYPE_SIZE} type variables are in scope here");
            return fault(self.span(), message);
        }
        self.type_variables.extend(variables);
        let result = step(self);
        self.type_variables.truncate(outer);
        result
    }

    /// The depth of a type is counted apart from that of the term around it.
    fn outside_terms(&mut self, step: fn(&mut Parser) -> Read<Type>) -> Read<Type> {
        let outer = std::mem::take(&mut self.depth);
        let ty = step(self);
        self.depth = outer;
        ty
    }

    fn whole_type(&mut self) -> Read<Type> {
        let start = self.span().start;
        let ty = self.nested(MAX_TYPE_SIZE, |this| {
            if this.eat("forall") {
                let variables = this.names()?;
                this.expect(".")?;
                let body = this.with_type_variables(&variables, Parser::whole_type)?;
                return Ok(Type::forall(&variables, body));
            }
            let from = this.applied_type()?;
            Ok(if this.eat("->") { Type::function(from, this.whole_type()?) } else { from })
        })?;
        bounded(ty, self.since(start))
    }

    fn applied_type(&mut self) -> Read<Type> {
        let start = self.span().start;
        let head = self.simple_type()?;
        let mut arguments = Vec::new();
        while self.is_at_type_atom() {
            arguments.push(self.simple_type()?);
        }
        match head.kind() {
            TypeKind::Variable(..) | TypeKind::Data(..) => Ok(head.apply(&arguments)),
            _ if arguments.is_empty() => Ok(head),
            _ => fault(self.since(start), "this type takes no arguments"),
        }
    }

    fn simple_type(&mut self) -> Read<Type> {
        if self.eat("(") {
            let ty = self.whole_type()?;
            return self.expect(")").map(|()| ty);
        }
        if self.eat("any") {
            return Ok(Type::any());
        }
        if self.eat("%") {
            return Ok(Type::data(self.name()?, []));
        }
        if !self.is_at_name() {
            return self.expected("a type");
        }
        let span = self.span();
        match self.name()? {
            name if self.type_variables.contains(&name) => Ok(Type::variable(name)),
            name if self.type_names.contains(&name) || is_built_in_type(name) => {
                Ok(Type::data(name, []))
            }
            name => fault(span, format!("the type `{name}` is not in scope")),
        }
    }
}
