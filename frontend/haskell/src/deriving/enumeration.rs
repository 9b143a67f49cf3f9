//! `Enum`, `Bounded` and `Ix`.

use super::writer::{DERIVING, IX, NUMBERS, PRIM, Writer};
use crate::hir::{Clause, Constructor, Expr, ExprId, Literal, LocalId, Pat, PatId, Statement};

impl Writer<'_> {
    fn ends(&self) -> [&Constructor; 2] {
        [&self.data.constructors[0], &self.data.constructors[self.data.constructors.len() - 1]]
    }

    fn type_name(&self) -> ExprId {
        self.string(self.data.name.name.as_str())
    }

    /// `succ` or `pred`.
    pub(super) fn neighbour(&self, method: &str) -> Vec<Clause> {
        let step = |pair: &[Constructor]| {
            let (from, to) =
                if method == "succ" { (&pair[0], &pair[1]) } else { (&pair[1], &pair[0]) };
            self.clause([self.take_apart(from, &[])], self.construct(to, []))
        };
        let (end, failure) = if method == "succ" {
            (self.ends()[1], "noSuccessor")
        } else {
            (self.ends()[0], "noPredecessor")
        };
        let failure = self
            .clause([self.take_apart(end, &[])], self.call(DERIVING, failure, [self.type_name()]));
        self.data.constructors.windows(2).map(step).chain([failure]).collect()
    }

    /// `toEnum`.
    pub(super) fn by_number(&self) -> Vec<Clause> {
        let numbered = |(number, constructor): (usize, _)| {
            self.clause(
                [self.pat(Pat::Literal(Literal::Integer(number.into())))],
                self.construct(constructor, []),
            )
        };
        let other = self.fresh();
        let failure = self.call(
            DERIVING,
            "noSuchNumber",
            [self.type_name(), self.int(self.data.constructors.len() - 1), self.var(other)],
        );
        self.data
            .constructors
            .iter()
            .enumerate()
            .map(numbered)
            .chain([self.clause([self.bind(other)], failure)])
            .collect()
    }

    /// `fromEnum`.
    pub(super) fn number_of(&self) -> Vec<Clause> {
        let value = self.fresh();
        vec![self.clause([self.bind(value)], self.number(value))]
    }

    pub(super) fn enum_from(&self) -> Vec<Clause> {
        let first = self.fresh();
        vec![self.clause(
            [self.bind(first)],
            self.call(NUMBERS, "enumFromTo", [self.var(first), self.construct(self.ends()[1], [])]),
        )]
    }

    pub(super) fn enum_from_then(&self) -> Vec<Clause> {
        let [first, second] = self.fresh_each();
        let last = self.int(self.data.constructors.len() - 1);
        vec![self.clause(
            self.bind_all(&[first, second]),
            self.call(DERIVING, "stepsWithin", [last, self.var(first), self.var(second)]),
        )]
    }

    /// `minBound` or `maxBound`.
    pub(super) fn bound(&self, method: &str) -> Vec<Clause> {
        let constructor = self.ends()[usize::from(method == "maxBound")];
        let fields: Vec<ExprId> =
            constructor.fields.iter().map(|_| self.call(NUMBERS, method, [])).collect();
        vec![self.clause([], self.construct(constructor, fields))]
    }

    fn pair(&self, low: PatId, high: PatId) -> PatId {
        self.pat(Pat::Tuple(vec![low, high]))
    }

    /// For a type with one constructor: a pattern for a pair of bounds, and each field's own bounds.
    fn field_bounds(&self) -> (PatId, Vec<[LocalId; 2]>) {
        let constructor = self.ends()[0];
        let (low, high) = (self.fields(constructor), self.fields(constructor));
        let pat =
            self.pair(self.take_apart(constructor, &low), self.take_apart(constructor, &high));
        (pat, low.into_iter().zip(high).map(Into::into).collect())
    }

    fn bounds(&self, ends: [LocalId; 2]) -> ExprId {
        self.expr(Expr::Tuple(self.vars(&ends)))
    }

    pub(super) fn range(&self) -> Vec<Clause> {
        if self.data.is_enumeration() {
            let [low, high] = self.fresh_each();
            let constructor = self.expr(Expr::Lambda { clauses: self.by_number(), written: false });
            let body = self.evaluated([self.number(low), self.number(high)], |[low, high]| {
                self.call(DERIVING, "numberedFromTo", [constructor, low, high])
            });
            return vec![self.clause([self.pair(self.bind(low), self.bind(high))], body)];
        }
        let (constructor, (pat, bounds)) = (self.ends()[0], self.field_bounds());
        let fields = self.fields(constructor);
        let draw = |(&field, ends)| {
            Statement::Bind(self.bind(field), self.call(IX, "range", [self.bounds(ends)]))
        };
        let draws = fields.iter().zip(bounds).map(draw).collect();
        vec![self.clause(
            [pat],
            self.expr(Expr::Comprehension(self.construct(constructor, self.vars(&fields)), draws)),
        )]
    }

    pub(super) fn unsafe_index(&self) -> Vec<Clause> {
        if self.data.is_enumeration() {
            let [low, value] = self.fresh_each();
            let body = self.evaluated([self.number(low), self.number(value)], |[low, value]| {
                self.call(PRIM, "intSubtract", [value, low])
            });
            return vec![
                self.clause([self.pair(self.bind(low), self.wildcard()), self.bind(value)], body),
            ];
        }
        let (constructor, (pat, bounds)) = (self.ends()[0], self.field_bounds());
        let fields = self.fields(constructor);
        let extend = |outer: Option<ExprId>, (&field, ends)| {
            let inner = self.call(IX, "unsafeIndex", [self.bounds(ends), self.var(field)]);
            let scaled = |outer| {
                self.call(
                    PRIM,
                    "intMultiply",
                    [outer, self.call(IX, "unsafeRangeSize", [self.bounds(ends)])],
                )
            };
            Some(outer.map_or(inner, |outer| self.call(PRIM, "intAdd", [scaled(outer), inner])))
        };
        let index = fields.iter().zip(bounds).fold(None, extend).unwrap_or_else(|| self.int(0));
        vec![self.clause([pat, self.take_apart(constructor, &fields)], index)]
    }

    pub(super) fn in_range(&self) -> Vec<Clause> {
        if self.data.is_enumeration() {
            let values @ [low, high, value] = self.fresh_each();
            let body = self.evaluated(values.map(|each| self.number(each)), |numbers| {
                self.call(DERIVING, "isWithin", numbers)
            });
            return vec![
                self.clause([self.pair(self.bind(low), self.bind(high)), self.bind(value)], body),
            ];
        }
        let (constructor, (pat, bounds)) = (self.ends()[0], self.field_bounds());
        let fields = self.fields(constructor);
        let tests = fields
            .iter()
            .zip(bounds)
            .map(|(&field, ends)| self.call(IX, "inRange", [self.bounds(ends), self.var(field)]));
        vec![self.clause([pat, self.take_apart(constructor, &fields)], self.all(tests))]
    }
}
