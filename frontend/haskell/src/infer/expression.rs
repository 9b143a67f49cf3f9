//! One rule for each form of expression.

use thunkwise_core::with_stack;

use super::Checker;
use crate::hir::{ConstructorName, Expr, ExprId, Global, Literal};
use crate::typed::{Term, TermId};
use crate::types::{Ty, known};

impl Checker<'_> {
    pub(super) fn check(&mut self, expr: ExprId, expected: &Ty) -> TermId {
        if self.is_tied {
            // This attempt is thrown away.
            return self.mistake();
        }
        with_stack(|| {
            self.at(expr, |this| {
                this.under_foralls(expected, false, |this, ty| {
                    this.refining(ty, |this, ty| this.form(expr, ty))
                })
            })
        })
    }

    pub(super) fn infer(&mut self, expr: ExprId) -> (TermId, Ty) {
        let ty = self.fresh();
        (self.check(expr, &ty), ty)
    }

    /// `expected` does not start with a `forall`.
    fn form(&mut self, expr: ExprId, expected: &Ty) -> TermId {
        match &self.source.arena[expr] {
            Expr::Local(_)
            | Expr::Global(_)
            | Expr::Constructor(_)
            | Expr::Apply(..)
            | Expr::TypeApply(..)
            | Expr::Annotated(..) => self.application(expr, expected),
            Expr::Literal(literal) => self.literal(literal, expected),
            Expr::Negate(operand) => self.negation(*operand, expected),
            Expr::RightSection { operator, operand } => self.section(*operator, *operand, expected),
            Expr::Lambda { clauses, written } => self.anonymous(clauses, *written, expected),
            Expr::Let(bindings, body) => {
                let groups = self.bindings(bindings);
                let body = self.check(*body, expected);
                self.wrap(groups, body, expected)
            }
            Expr::If(condition, yes, no) => {
                let condition = self.check(*condition, &known::bool());
                let (yes, no) = (self.check(*yes, expected), self.check(*no, expected));
                self.add(Term::If { condition, yes, no, ty: expected.clone() })
            }
            Expr::MultiIf(branches) => {
                let otherwise =
                    self.failure("Non-exhaustive guards in multi-way if", None, expected);
                self.branches(branches, otherwise, expected).0
            }
            Expr::Case(subject, clauses) => self.case(*subject, clauses, expected),
            Expr::Do(statements, last) => self.do_block(statements, *last, expected),
            Expr::Comprehension(element, qualifiers) => {
                self.comprehension(*element, qualifiers, expected)
            }
            Expr::Tuple(components) => self.tuple(components, expected),
            Expr::List(elements) => self.list(elements, expected),
            Expr::Range { from, then, to } => self.range(*from, *then, *to, expected),
            Expr::Record { constructor, fields } => self.record(*constructor, fields, expected),
            Expr::Update { record, ty, fields } => self.update(*record, *ty, fields, expected),
            Expr::ConstructorIndex { value, .. } => {
                self.unify(&known::int(), expected);
                let (value, ty) = self.infer(*value);
                self.add(Term::ConstructorIndex(value, ty))
            }
        }
    }

    fn negation(&mut self, operand: ExprId, expected: &Ty) -> TermId {
        match &self.source.arena[operand] {
            Expr::Literal(number @ (Literal::Integer(_) | Literal::Fractional { .. })) => {
                self.number(number, true, expected)
            }
            _ => {
                let operand = self.check(operand, expected);
                let negate = if self.options.is_safe { known::SAFE_NEGATE } else { known::NEGATE };
                self.call(negate, &[(operand, expected)], expected)
            }
        }
    }

    fn tuple(&mut self, components: &[ExprId], expected: &Ty) -> TermId {
        let name = ConstructorName::tuple(components.len());
        let types = self.expect_data(name.ty, components.len(), expected);
        let fields = components.iter().zip(&types).map(|(&it, ty)| self.check(it, ty)).collect();
        self.construct(self.wired(name), types, fields)
    }

    /// The type of the elements of `expected`, which must be a list.
    pub(super) fn expect_list(&mut self, expected: &Ty) -> Ty {
        self.expect_data(Global::list(), 1, expected).remove(0)
    }

    fn list(&mut self, elements: &[ExprId], expected: &Ty) -> TermId {
        let ty = self.expect_list(expected);
        let elements: Vec<TermId> = elements.iter().map(|&it| self.check(it, &ty)).collect();
        let end = self.construct(self.wired(ConstructorName::nil()), vec![ty.clone()], Vec::new());
        let cons = self.wired(ConstructorName::cons());
        let cell = |rest, first| self.construct(cons, vec![ty.clone()], vec![first, rest]);
        elements.into_iter().rfold(end, cell)
    }

    fn range(
        &mut self,
        from: ExprId,
        then: Option<ExprId>,
        to: Option<ExprId>,
        expected: &Ty,
    ) -> TermId {
        let function = match (then, to) {
            (None, None) => known::ENUM_FROM,
            (Some(_), None) => known::ENUM_FROM_THEN,
            (None, Some(_)) => known::ENUM_FROM_TO,
            (Some(_), Some(_)) => known::ENUM_FROM_THEN_TO,
        };
        let ty = self.expect_list(expected);
        let bounds = [Some(from), then, to].into_iter().flatten();
        let bounds: Vec<_> = bounds.map(|bound| (self.check(bound, &ty), &ty)).collect();
        self.call(function, &bounds, &Ty::list(ty.clone()))
    }
}
