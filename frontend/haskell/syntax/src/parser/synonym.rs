//! Pattern synonyms.

use super::{Parse, Parser};
use crate::TokenKind::*;
use crate::ast::{DeclKind, Element, Ident, Pat, PatId, PatternSynonym, Rhs, SynonymBuilder};
use crate::{ErrorKind, Extension};

impl Parser<'_> {
    pub(super) fn at_pattern_synonym(&self) -> bool {
        self.has(Extension::PatternSynonyms) && self.at_word("pattern")
    }

    pub(super) fn pattern_synonym(&mut self) -> Parse<DeclKind> {
        self.advance();
        let (name, parameters) = if self.at(VarId) {
            let (left, operator) = (self.ident(), self.operator()?);
            (self.unqualified(operator)?, vec![left, self.variable()?])
        } else {
            let names = self.separated(Comma, Self::constructor_name)?;
            if names.len() > 1 || self.at(DoubleColon) {
                self.expect(DoubleColon, "`::`")?;
                return Ok(DeclKind::PatternSignature { names, ty: self.ty()? });
            }
            if self.at(OpenBrace) {
                return self.unsupported("pattern synonyms with fields");
            }
            (names[0], std::iter::from_fn(|| self.at(VarId).then(|| self.ident())).collect())
        };
        let mut builder = SynonymBuilder::Inverse;
        if !self.eat(Equals) {
            self.expect(LeftArrow, "`=` or `<-`")?;
            builder = SynonymBuilder::None;
        }
        let pat = self.pattern()?;
        if builder == SynonymBuilder::None && self.eat(Where) {
            let equations = self.block(false, |parser| parser.builder_equation(name))?;
            if equations.is_empty()
                || equations.iter().any(|equation| equation.0.len() != equations[0].0.len())
            {
                return self.fail(
                    ErrorKind::Parse,
                    name.span,
                    "a pattern synonym's `where` needs equations with equally many arguments",
                );
            }
            builder = SynonymBuilder::Equations(equations);
        }
        Ok(DeclKind::PatternSynonym(Box::new(PatternSynonym { name, parameters, pat, builder })))
    }

    fn builder_equation(&mut self, synonym: Ident) -> Parse<(Vec<PatId>, Rhs)> {
        let left = self.operator_pattern()?;
        let left = &self.module.tree[left];
        let parameters = match &left.kind {
            Pat::Constructor(path, parameters) if path.name == synonym.name => parameters.clone(),
            Pat::Operators(elements)
                if let [
                    Element::Operand(a, _),
                    Element::Operator(path),
                    Element::Operand(b, _),
                ] = elements[..]
                    && path.name == synonym.name =>
            {
                vec![a, b]
            }
            _ => {
                return self.fail(
                    ErrorKind::Parse,
                    left.span,
                    format!("expected an equation for `{}`", synonym.name),
                );
            }
        };
        Ok((parameters, self.rhs(Equals)?))
    }
}
