//! Which terms are cheap and cannot fail.

use thunkwise_core::{
    Allocation, Alternative, BinderId, Definitions, Expr, ExprId, Literal, Primitive, Type,
    TypeKind,
};

use super::Walk;
use crate::optimize::terms;

/// The largest term that is evaluated in the place of building its thunk.
const LARGEST: usize = 24;
/// The cells that may be built in the place of a thunk whose start is cheap. If it is demanded,
/// that saves one; if not, it costs one.
const MOST_CELLS: usize = 2;

impl Walk<'_> {
    /// Whether evaluating `expr` is safe, and makes no more cells than its thunk would.
    pub(super) fn is_cheap(&mut self, expr: ExprId) -> bool {
        terms::is_within(self.body(), expr, LARGEST)
            && self.cells_to_evaluate(expr).is_some_and(|it| it <= 1)
    }

    /// Whether `expr` takes only cheap steps before it is an atom or a value.
    pub(super) fn has_cheap_start(&mut self, mut expr: ExprId) -> bool {
        let (start, mut cells) = (expr, 0);
        while cells <= MOST_CELLS {
            let step = match self.body()[expr].clone() {
                _ if !terms::is_thunk(self.body(), expr) => {
                    return cells + self.cells_to_build(expr) <= MOST_CELLS;
                }
                Expr::Let { value, body, .. } => Some((self.cells_to_build(value), body)),
                Expr::Case { scrutinee, binder, alternatives, .. } => match &alternatives[..] {
                    [only]
                        if self.is_exhaustive(binder, &alternatives)
                            && terms::is_within(self.body(), scrutinee, LARGEST) =>
                    {
                        self.open_case(binder, &only.pattern);
                        self.cells_to_evaluate(scrutinee).map(|cells| (cells, only.body))
                    }
                    _ => None,
                },
                _ => None,
            };
            let Some((more, rest)) = step else { return expr != start && self.is_cheap(expr) };
            (cells, expr) = (cells + more, rest);
        }
        false
    }

    /// The cells that a lazy position costs, as far as it matters.
    fn cells_to_build(&self, expr: ExprId) -> usize {
        let (mut pending, mut cells) = (vec![expr], 0);
        while let Some(expr) = pending.pop().filter(|_| cells <= MOST_CELLS) {
            match &self.body()[self.body().erased(expr)] {
                Expr::Construct { fields, .. } => {
                    cells += usize::from(!fields.is_empty());
                    pending.extend(fields);
                }
                _ => cells += usize::from(self.body().allocation(expr) != Allocation::Atom),
            }
        }
        cells
    }

    /// The most cells that evaluating a small term makes, if that cannot fail.
    fn cells_to_evaluate(&mut self, expr: ExprId) -> Option<usize> {
        match self.body()[terms::bare(self.body(), expr)].clone() {
            Expr::Local(_) | Expr::Global(_) | Expr::Literal(_) => self.is_ready(expr).then_some(0),
            Expr::Construct { .. } => Some(self.cells_to_build(expr)),
            Expr::Primitive { primitive, operands, .. } if self.is_total(primitive, &operands) => {
                let is_boxed = primitive.signature(&[]).1 == Type::double();
                let operands = operands.iter().map(|&it| self.cells_to_evaluate(it));
                Some(operands.sum::<Option<usize>>()? + usize::from(is_boxed))
            }
            Expr::Case { scrutinee, binder, alternatives, .. }
                if self.is_exhaustive(binder, &alternatives) =>
            {
                let mut most = 0;
                for Alternative { pattern, body } in &alternatives {
                    self.open_case(binder, pattern);
                    most = most.max(self.cells_to_evaluate(*body)?);
                }
                Some(self.cells_to_evaluate(scrutinee)? + most)
            }
            _ => None,
        }
    }

    /// Whether every value has an alternative, and none of those names a type.
    fn is_exhaustive(&self, binder: BinderId, alternatives: &[Alternative]) -> bool {
        let data = match *self.body()[binder].ty.kind() {
            TypeKind::Data(name, _) => self.bench.program.data_type(name),
            _ => None,
        };
        let constructors = data.as_ref().map_or(&[][..], |data| &data.constructors);
        let is_complete = |last: &Alternative| {
            terms::is_default(&last.pattern) || alternatives.len() == constructors.len()
        };
        alternatives.last().is_some_and(is_complete)
            && constructors.iter().all(|it| it.existentials.is_empty())
    }

    /// Whether the operation always has a result, in time no worse than its operands' size.
    fn is_total(&self, primitive: Primitive, operands: &[ExprId]) -> bool {
        use Primitive::*;
        let constant = |position: usize| match &self.body()[operands[position]] {
            Expr::Literal(Literal::Int(value)) => Some(*value),
            Expr::Literal(Literal::Integer(value)) => i64::try_from(value).ok(),
            _ => None,
        };
        match primitive {
            IntQuot | IntRem | IntDiv | IntMod | IntegerQuot | IntegerRem | IntegerDiv
            | IntegerMod => constant(1).is_some_and(|divisor| divisor > 0),
            IntShiftLeft | IntShiftRight => constant(1).is_some_and(|it| (0..64).contains(&it)),
            IntegerMultiply => constant(0).or(constant(1)).is_some(),
            IntAdd | IntSubtract | IntMultiply | IntNegate | IntAnd | IntOr | IntXor | IntEqual
            | IntNotEqual | IntLess | IntLessEqual | IntGreater | IntGreaterEqual | WordLess
            | IntegerAdd | IntegerSubtract | IntegerNegate | IntegerEqual | IntegerNotEqual
            | IntegerLess | IntegerLessEqual | IntegerGreater | IntegerGreaterEqual
            | IntToInteger | IntegerToInt | IntToFloat | IntToDouble | IntegerToDouble
            | FloatAdd | FloatSubtract | FloatMultiply | FloatDivide | FloatNegate | FloatAbs
            | FloatEqual | FloatNotEqual | FloatLess | FloatLessEqual | FloatGreater
            | FloatGreaterEqual | DoubleAdd | DoubleSubtract | DoubleMultiply | DoubleDivide
            | DoubleNegate | DoubleAbs | DoubleEqual | DoubleNotEqual | DoubleLess
            | DoubleLessEqual | DoubleGreater | DoubleGreaterEqual | FloatToDouble
            | DoubleToFloat | CharEqual | CharNotEqual | CharLess | CharLessEqual | CharGreater
            | CharGreaterEqual | CharToInt | IntToChar | TextLength => true,
            _ => false,
        }
    }
}
