//! Primitives on constants.

use std::cmp::Ordering;

use thunkwise_core::{Builder, Expr, ExprId, Literal, Primitive, name};

/// The atom that `primitive` gives for these finished operands, if it is known.
pub(super) fn fold(primitive: Primitive, operands: &[ExprId], out: &mut Builder) -> Option<ExprId> {
    let literal = |&operand: &ExprId| match &out.body()[operand] {
        Expr::Literal(literal) => Some(literal),
        _ => None,
    };
    let operands: Vec<_> = operands.iter().map(literal).collect::<Option<_>>()?;
    if let Some(holds) = compare(primitive, &operands) {
        return Some(out.construct(name!("Bool"), holds.into(), [], []));
    }
    let value = compute(primitive, &operands)?;
    Some(out.literal(value))
}

fn compare(primitive: Primitive, operands: &[&Literal]) -> Option<bool> {
    use Primitive::*;
    let order: Ordering = match operands {
        [Literal::Int(a), Literal::Int(b)] => a.cmp(b),
        [Literal::Integer(a), Literal::Integer(b)] => a.cmp(b),
        [Literal::Char(a), Literal::Char(b)] => a.cmp(b),
        _ => return None,
    };
    Some(match primitive {
        IntEqual | IntegerEqual | CharEqual => order.is_eq(),
        IntNotEqual | IntegerNotEqual | CharNotEqual => order.is_ne(),
        IntLess | IntegerLess | CharLess => order.is_lt(),
        IntLessEqual | IntegerLessEqual | CharLessEqual => order.is_le(),
        IntGreater | IntegerGreater | CharGreater => order.is_gt(),
        IntGreaterEqual | IntegerGreaterEqual | CharGreaterEqual => order.is_ge(),
        _ => return None,
    })
}

fn compute(primitive: Primitive, operands: &[&Literal]) -> Option<Literal> {
    use Literal::{Char, Double, Int, Integer};
    use Primitive::*;
    // Only what converts exactly, so that no rounding rule is repeated here.
    let exact = |value| i32::try_from(value).ok().map(f64::from);
    Some(match (primitive, operands) {
        (IntAdd, [Int(a), Int(b)]) => Int(a.wrapping_add(*b)),
        (IntSubtract, [Int(a), Int(b)]) => Int(a.wrapping_sub(*b)),
        (IntMultiply, [Int(a), Int(b)]) => Int(a.wrapping_mul(*b)),
        (IntNegate, [Int(a)]) => Int(a.wrapping_neg()),
        (IntegerAdd, [Integer(a), Integer(b)]) => Integer(a + b),
        (IntegerSubtract, [Integer(a), Integer(b)]) => Integer(a - b),
        (IntegerNegate, [Integer(a)]) => Integer(-a),
        (IntToInteger, [Int(a)]) => Integer((*a).into()),
        (IntegerToInt, [Integer(a)]) => Int(i64::try_from(a).ok()?),
        (IntegerToDouble, [Integer(a)]) => Double(exact(i64::try_from(a).ok()?)?.to_bits()),
        (IntToDouble, [Int(a)]) => Double(exact(*a)?.to_bits()),
        (CharToInt, [Char(a)]) => Int((*a).into()),
        _ => return None,
    })
}
