//! The constructors of a data type.

use super::{Parse, Parser};
use crate::TokenKind::*;
use crate::ast::{self, Constructor, Field, Notation, TypeId};
use crate::{ErrorKind, Extension};

impl Parser<'_> {
    pub(super) fn constructor(&mut self) -> Parse<Constructor> {
        let existentials = self.optional_forall()?.unwrap_or_default();
        let context = self.optional_context()?;
        let mut ahead =
            self.cursor.ahead().take_while(|&(_, kind)| !matches!(kind, Bar | Deriving));
        let (name, notation, fields) =
            if ahead.any(|(index, _)| self.is_constructor_operator(index)) {
                let left = self.field(Self::applied_type)?;
                let operator = self.operator()?;
                (
                    self.unqualified(operator)?,
                    Notation::Infix,
                    vec![left, self.field(Self::applied_type)?],
                )
            } else {
                let name = self.constructor_name()?;
                let mut fields = Vec::new();
                if self.at(OpenBrace) {
                    (name, Notation::Record, self.braces(Self::named_fields)?.concat())
                } else {
                    while self.at_atomic_type() || self.at_word("!") || self.at(Tilde) {
                        fields.push(self.field(Self::atomic_type)?);
                    }
                    (name, Notation::Prefix, fields)
                }
            };
        if !ast::is_constructor_name(name.name) || name.name == ":" {
            return self.fail(
                ErrorKind::Parse,
                name.span,
                format!("`{}` cannot be the name of a constructor", name.name),
            );
        }
        Ok(Constructor { name, existentials, context, notation, fields, result: None })
    }

    fn field(&mut self, ty: fn(&mut Self) -> Parse<TypeId>) -> Parse<Field> {
        if self.at(Tilde) {
            self.require(Extension::StrictData, "marking a field as lazy")?;
        }
        let strict = if self.eat_word("!") { Some(true) } else { self.eat(Tilde).then_some(false) };
        Ok(Field {
            name: None,
            strict,
            ty: if strict.is_some() { self.atomic_type()? } else { ty(self)? },
        })
    }

    /// `a, b :: t`.
    fn named_fields(&mut self) -> Parse<Vec<Field>> {
        let names = self.separated(Comma, Self::variable)?;
        self.expect(DoubleColon, "`::`")?;
        let field = self.field(Self::ty)?;
        Ok(names.into_iter().map(|name| Field { name: Some(name), ..field }).collect())
    }

    /// `C, D :: forall a. context => field -> result`, or with `{ fields } -> result`.
    pub(super) fn constructor_signature(&mut self) -> Parse<Vec<Constructor>> {
        let names = self.separated(Comma, Self::constructor_name)?;
        self.expect(DoubleColon, "`::`")?;
        let existentials = self.optional_forall()?.unwrap_or_default();
        let context = self.optional_context()?;
        let (mut notation, mut fields) = (Notation::Prefix, Vec::new());
        if self.at(OpenBrace) {
            (notation, fields) = (Notation::Record, self.braces(Self::named_fields)?.concat());
            self.expect(RightArrow, "`->`")?;
        }
        let result = loop {
            let field = self.field(Self::operator_type)?;
            if notation == Notation::Record || field.strict.is_none() && !self.at(RightArrow) {
                break Some(field.ty);
            }
            self.expect(RightArrow, "`->`")?;
            fields.push(field);
        };
        let first = Constructor { name: names[0], existentials, context, notation, fields, result };
        Ok(names.into_iter().map(|name| Constructor { name, ..first.clone() }).collect())
    }
}
