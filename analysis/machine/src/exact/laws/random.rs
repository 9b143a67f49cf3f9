//! Random terms and contexts. They have simple types, so that most of them reach a value.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use thunkwise_core::Primitive;

use crate::exact::term::{Bindings, Form, Pattern, TermId, Terms, Variable, Weight, Weights};
use crate::primitives::Scalar;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Int,
    /// Of numbers.
    List,
    /// From lists to lists.
    Function,
}

/// The two sides of a law, or one context around each.
pub(super) type Sides = [TermId; 2];

/// What fills a hole of the given sort.
pub(super) type Plug<'a> = &'a dyn Fn(&mut Random, Sort) -> Sides;

/// A shallow context that evaluates its hole.
#[derive(Clone)]
pub(super) enum Reduction {
    Apply(Variable),
    Case(Vec<(Pattern, TermId)>),
    Add(TermId),
}

pub(super) struct Random {
    pub(super) terms: Terms,
    scope: Vec<(Variable, Sort)>,
    dice: TestRng,
}

impl Random {
    pub(super) fn new(seed: u8) -> Random {
        let dice = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        Random { terms: Terms::default(), scope: Vec::new(), dice }
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.dice.next_u32() as usize % bound
    }

    pub(super) fn weight(&mut self) -> Weight {
        [0, 1, 1, 2, 3, 9][self.below(6)]
    }

    pub(super) fn weights(&mut self) -> Weights {
        Weights { heap: self.weight(), stack: self.weight() }
    }

    pub(super) fn sort(&mut self) -> Sort {
        [Sort::Int, Sort::List, Sort::List, Sort::Function][self.below(4)]
    }

    /// Builds something with `variables` in scope too.
    pub(super) fn with<R>(
        &mut self,
        more: &[(Variable, Sort)],
        build: impl FnOnce(&mut Self) -> R,
    ) -> R {
        self.scope.extend(more);
        let result = build(self);
        self.scope.truncate(self.scope.len() - more.len());
        result
    }

    pub(super) fn some_variables(&mut self) -> Vec<Variable> {
        self.scope.clone().into_iter().map(|it| it.0).filter(|_| self.below(2) == 0).collect()
    }

    /// Each sort has a variable in the outermost scope.
    pub(super) fn variable(&mut self, sort: Sort) -> Variable {
        let fitting: Vec<_> = self.scope.iter().rev().filter(|it| it.1 == sort).copied().collect();
        fitting[self.below(fitting.len()).min(self.below(fitting.len()))].0
    }

    pub(super) fn mention(&mut self, variable: Variable) -> TermId {
        self.terms.add(Form::Variable(variable))
    }

    pub(super) fn bind(
        &mut self,
        bindings: &[(Variable, Weights, TermId)],
        body: TermId,
    ) -> TermId {
        self.terms.add(Form::Let(bindings.to_vec(), body))
    }

    pub(super) fn value(&mut self, sort: Sort) -> TermId {
        self.sized_value(sort, 2)
    }

    fn sized_value(&mut self, sort: Sort, depth: usize) -> TermId {
        let form = match sort {
            Sort::List if self.below(4) > 0 => {
                Form::Construct(1, vec![self.variable(Sort::Int), self.variable(Sort::List)])
            }
            Sort::Int | Sort::List => Form::Literal(Scalar::UNIT),
            Sort::Function => {
                let parameter = self.terms.fresh();
                let body = self.with(&[(parameter, Sort::List)], |it| it.sized(Sort::List, depth));
                Form::Lambda(parameter, body)
            }
        };
        self.terms.add(form)
    }

    pub(super) fn term(&mut self, sort: Sort) -> TermId {
        let depth = self.below(3);
        self.sized(sort, depth)
    }

    fn sized(&mut self, sort: Sort, depth: usize) -> TermId {
        match self.below(if depth == 0 { 3 } else { 8 }) {
            0 | 1 => {
                let variable = self.variable(sort);
                self.mention(variable)
            }
            2 => self.sized_value(sort, depth.saturating_sub(1)),
            3 | 4 => {
                let (name, bound) = (self.terms.fresh(), self.sort());
                let binding = (name, self.weights(), self.sized(bound, depth - 1));
                let body = self.with(&[(name, bound)], |it| it.sized(sort, depth - 1));
                self.bind(&[binding], body)
            }
            _ => {
                let (reduction, inner) = self.sized_reduction(sort, depth - 1);
                let (weight, inner) = (self.weight(), self.sized(inner, depth - 1));
                self.fill(weight, &reduction, inner)
            }
        }
    }

    /// A context of this sort, and the sort of its hole.
    pub(super) fn reduction(&mut self, sort: Sort) -> (Reduction, Sort) {
        self.sized_reduction(sort, 1)
    }

    fn sized_reduction(&mut self, sort: Sort, depth: usize) -> (Reduction, Sort) {
        match (sort, self.below(4)) {
            (Sort::List, 0 | 1) => (Reduction::Apply(self.variable(Sort::List)), Sort::Function),
            (Sort::Int, 0 | 1) => (Reduction::Add(self.sized(sort, depth)), sort),
            (_, 2) => {
                (Reduction::Case(vec![(Pattern::Default, self.sized(sort, depth))]), self.sort())
            }
            _ => {
                let [all, _] = self.alternatives(&|it, _| [it.sized(sort, depth); 2]);
                (Reduction::Case(all), Sort::List)
            }
        }
    }

    /// The alternatives of a case on a list, for each side. `branch` is given the pattern.
    pub(super) fn alternatives(
        &mut self,
        branch: &dyn Fn(&mut Self, &Pattern) -> Sides,
    ) -> [Vec<(Pattern, TermId)>; 2] {
        let (head, tail) = (self.terms.fresh(), self.terms.fresh());
        let (nil, cons) =
            (Pattern::Scalar(Scalar::UNIT), Pattern::Constructor(1, vec![head, tail]));
        let on_nil = branch(self, &nil);
        let on_cons = self.with(&[(head, Sort::Int), (tail, Sort::List)], |it| branch(it, &cons));
        [0, 1].map(|side| vec![(nil.clone(), on_nil[side]), (cons.clone(), on_cons[side])])
    }

    pub(super) fn fill(&mut self, weight: Weight, reduction: &Reduction, hole: TermId) -> TermId {
        match reduction.clone() {
            Reduction::Apply(argument) => self.terms.add(Form::Apply(weight, hole, argument)),
            Reduction::Case(alternatives) => self.terms.case(weight, hole, alternatives),
            Reduction::Add(right) => {
                let (primitive, strict) = (Primitive::IntAdd, vec![(weight, hole), (1, right)]);
                self.terms.add(Form::Primitive { primitive, strict, lazy: Vec::new() })
            }
        }
    }

    /// A few bindings that may mention each other, and the scope that they make.
    pub(super) fn bindings(&mut self) -> (Bindings, Vec<(Variable, Sort)>) {
        let (mut bindings, mut scope) = (Vec::new(), Vec::new());
        for _ in 0..=self.below(2) {
            let (name, sort) = (self.terms.fresh(), self.sort());
            bindings.push((name, self.weights(), self.with(&scope, |it| it.term(sort))));
            scope.push((name, sort));
        }
        (bindings, scope)
    }

    /// A term in which each variable of `scope` is free.
    pub(super) fn term_using(&mut self, scope: &[(Variable, Sort)], sort: Sort) -> TermId {
        let term = self.with(scope, |it| it.term(sort));
        let names = scope.iter().map(|it| it.0);
        let missing: Vec<_> = names.filter(|it| !self.terms.free(term).contains(it)).collect();
        if missing.is_empty() { term } else { self.terms.holding(&missing, term) }
    }

    /// A context that evaluates its hole never, once or several times, soon or late.
    pub(super) fn context(&mut self, sort: Sort, plug: Plug<'_>) -> Sides {
        match self.below(10) {
            0..4 => plug(self, sort),
            4 | 5 => {
                let (bindings, scope) = self.bindings();
                self.with(&scope, |it| it.context(sort, plug)).map(|it| self.bind(&bindings, it))
            }
            6 => {
                let ((reduction, inner), weight) = (self.reduction(sort), self.weight());
                self.context(inner, plug).map(|hole| self.fill(weight, &reduction, hole))
            }
            7 => {
                let (scrutinee, weight) = (self.term(Sort::List), self.weight());
                let all = self.alternatives(&|it, pattern| match pattern {
                    Pattern::Constructor(..) => it.context(sort, plug),
                    _ => [it.term(sort); 2],
                });
                all.map(|all| self.terms.case(weight, scrutinee, all))
            }
            _ => {
                let (name, bound, weights) = (self.terms.fresh(), self.sort(), self.weights());
                let values = match bound {
                    Sort::Function => self.under_lambda(plug),
                    _ => self.context(bound, plug),
                };
                let body = self.term_using(&[(name, bound)], sort);
                values.map(|value| self.bind(&[(name, weights, value)], body))
            }
        }
    }

    fn under_lambda(&mut self, plug: Plug<'_>) -> Sides {
        let parameter = self.terms.fresh();
        let bodies = self.with(&[(parameter, Sort::List)], |it| it.context(Sort::List, plug));
        bodies.map(|body| self.terms.add(Form::Lambda(parameter, body)))
    }

    /// Two closed terms that differ only in what `plug` gives.
    pub(super) fn programs(&mut self, plug: Plug<'_>) -> Sides {
        let scope = [Sort::Int, Sort::List, Sort::Function].map(|sort| (self.terms.fresh(), sort));
        let (zero, parameter) = (self.terms.add(Form::Literal(Scalar::UNIT)), self.terms.fresh());
        let identity = Form::Lambda(parameter, self.mention(parameter));
        let list = Form::Construct(1, vec![scope[0].0, scope[1].0]);
        let values = [zero, self.terms.add(list), self.terms.add(identity)];
        let bindings = [0, 1, 2].map(|it| (scope[it].0, self.weights(), values[it]));
        let sort = self.sort();
        self.with(&scope, |it| it.context(sort, plug)).map(|body| self.bind(&bindings, body))
    }
}
