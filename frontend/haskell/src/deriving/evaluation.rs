//! `NFData`.

use super::writer::{NF_DATA, Writer};
use crate::hir::{Clause, Constructor, ConstructorName, Expr, Pat};

impl Writer<'_> {
    pub(super) fn normal_form(&self) -> Vec<Clause> {
        if self.data.constructors.is_empty() {
            return self.absurd(0);
        }
        let unit = ConstructorName::tuple(0);
        let equation = |constructor: &Constructor| {
            let fields = self.fields(constructor);
            let forced = fields.iter().map(|&field| self.call(NF_DATA, "rnf", [self.var(field)]));
            let before = |rest, first| {
                self.unpack(first, self.pat(Pat::Constructor(unit, Vec::new())), rest)
            };
            let body =
                forced.rev().reduce(before).unwrap_or_else(|| self.expr(Expr::Constructor(unit)));
            self.clause([self.take_apart(constructor, &fields)], body)
        };
        self.data.constructors.iter().map(equation).collect()
    }
}
