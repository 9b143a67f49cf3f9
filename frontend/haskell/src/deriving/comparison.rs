//! `Eq` and `Ord`.

use super::writer::{BASE, PRIM, Writer};
use crate::hir::{Clause, Constructor, Expr, ExprId, Pat};

impl Writer<'_> {
    /// The equation for two values of one constructor. `body` gets `method` applied to each pair of fields.
    fn pairwise(
        &self,
        constructor: &Constructor,
        method: &str,
        body: impl Fn(Vec<ExprId>) -> ExprId,
    ) -> Clause {
        let (left, right) = (self.fields(constructor), self.fields(constructor));
        let pairs =
            left.iter().zip(&right).map(|(&a, &b)| self.call(BASE, method, self.vars(&[a, b])));
        self.clause(
            [self.take_apart(constructor, &left), self.take_apart(constructor, &right)],
            body(pairs.collect()),
        )
    }

    fn by_numbers(&self, compare: impl FnOnce([ExprId; 2]) -> ExprId) -> Clause {
        let [a, b] = self.fresh_each();
        self.clause(
            self.bind_all(&[a, b]),
            self.evaluated([self.number(a), self.number(b)], compare),
        )
    }

    pub(super) fn equal(&self) -> Vec<Clause> {
        if self.data.is_enumeration() {
            return vec![self.by_numbers(|numbers| self.call(PRIM, "intEqual", numbers))];
        }
        let same =
            |constructor| self.pairwise(constructor, "==", |tests| self.all(tests.into_iter()));
        let mut clauses: Vec<Clause> = self.data.constructors.iter().map(same).collect();
        if clauses.len() != 1 {
            clauses.push(
                self.clause([self.wildcard(), self.wildcard()], self.boolean(clauses.is_empty())),
            );
        }
        clauses
    }

    pub(super) fn compare(&self) -> Vec<Clause> {
        let equal = self.known_constructor("Ordering", "EQ");
        if self.data.constructors.is_empty() {
            return vec![
                self.clause(
                    [self.wildcard(), self.wildcard()],
                    self.expr(Expr::Constructor(equal)),
                ),
            ];
        }
        let unless_equal = |rest, order| {
            let tie = self.clause([self.pat(Pat::Constructor(equal, Vec::new()))], rest);
            let [less, greater] = ["LT", "GT"].map(|name| {
                let order = self.known_constructor("Ordering", name);
                self.clause(
                    [self.pat(Pat::Constructor(order, Vec::new()))],
                    self.expr(Expr::Constructor(order)),
                )
            });
            self.expr(Expr::Case(order, vec![less, tie, greater]))
        };
        let first_difference = |orders: Vec<ExprId>| {
            orders
                .into_iter()
                .rev()
                .reduce(unless_equal)
                .unwrap_or_else(|| self.expr(Expr::Constructor(equal)))
        };
        let with_fields =
            self.data.constructors.iter().filter(|constructor| !constructor.fields.is_empty());
        let mut clauses: Vec<Clause> = with_fields
            .map(|constructor| self.pairwise(constructor, "compare", first_difference))
            .collect();
        if clauses.is_empty() || self.data.constructors.len() > 1 {
            clauses.push(self.by_numbers(|numbers| self.call(BASE, "compare", numbers)));
        }
        clauses
    }
}
