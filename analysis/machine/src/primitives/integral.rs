//! `Int`, `Word` and `Integer`.

use std::borrow::Cow;

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use thunkwise_core::IBig;
use thunkwise_core::Primitive::{self, *};

use super::{Computed, Scalar};
use crate::Outcome;

impl Scalar {
    pub(super) fn integer(&self) -> Computed<Cow<'_, IBig>> {
        match self {
            Scalar::Big(value) => Ok(Cow::Borrowed(value)),
            _ => Ok(Cow::Owned(self.int()?.into())),
        }
    }
}

pub(super) fn unary(primitive: Primitive, operand: &Scalar) -> Option<Computed> {
    let on_int = |operation: fn(i64) -> i64| operand.int().map(|it| operation(it).into());
    let on_integer = |operation: fn(&IBig) -> Scalar| operand.integer().map(|it| operation(&it));
    Some(match primitive {
        IntNegate => on_int(i64::wrapping_neg),
        IntPopCount => on_int(|it| it.count_ones().into()),
        IntLeadingZeros => on_int(|it| it.leading_zeros().into()),
        IntTrailingZeros => on_int(|it| it.trailing_zeros().into()),
        IntToInteger | IntToChar | CharToInt => on_int(|it| it),
        WordToInteger => operand.int().map(|it| IBig::from(it as u64).into()),
        IntegerNegate => on_integer(|it| (-it).into()),
        IntegerPopCount => on_integer(|it| (it.unsigned_abs().count_ones() as i64).into()),
        IntegerShow => on_integer(|it| it.to_string().as_str().into()),
        IntegerToInt => {
            on_integer(|it| (u64::try_from(it & IBig::from(u64::MAX)).unwrap_or(0) as i64).into())
        }
        _ => return None,
    })
}

/// The result of a primitive on two 64-bit numbers. There is none for a zero divisor, an `Integer`
/// that does not fit, or a primitive on other types.
#[inline(always)]
pub(crate) fn int_operation(primitive: Primitive, left: i64, right: i64) -> Option<i64> {
    let rounds_up = |remainder: i64| remainder != 0 && (remainder < 0) != (right < 0);
    let distance = u32::try_from(right).unwrap_or(u32::MAX);
    Some(match primitive {
        IntAdd => left.wrapping_add(right),
        IntSubtract => left.wrapping_sub(right),
        IntMultiply => left.wrapping_mul(right),
        IntegerAdd => left.checked_add(right)?,
        IntegerSubtract => left.checked_sub(right)?,
        IntegerMultiply => left.checked_mul(right)?,
        IntQuot | IntDiv if right == -1 => left.wrapping_neg(),
        IntRem | IntMod if right == -1 => 0,
        IntQuot | IntegerQuot => left.checked_div(right)?,
        IntRem | IntegerRem => left.checked_rem(right)?,
        IntDiv | IntegerDiv => left.checked_div(right)? - i64::from(rounds_up(left % right)),
        IntMod | IntegerMod => {
            let remainder = left.checked_rem(right)?;
            if rounds_up(remainder) { remainder + right } else { remainder }
        }
        WordQuot => (left as u64).checked_div(right as u64)? as i64,
        WordRem => (left as u64).checked_rem(right as u64)? as i64,
        IntegerGcd if left | right != 0 => {
            left.unsigned_abs().gcd(right.unsigned_abs()).try_into().ok()?
        }
        IntAnd | IntegerAnd => left & right,
        IntOr | IntegerOr => left | right,
        IntXor | IntegerXor => left ^ right,
        IntShiftLeft => left.unbounded_shl(distance),
        IntShiftRight | IntegerShiftRight => left.unbounded_shr(distance),
        WordShiftRight => (left as u64).unbounded_shr(distance) as i64,
        IntEqual | IntegerEqual | CharEqual => (left == right).into(),
        IntNotEqual | IntegerNotEqual | CharNotEqual => (left != right).into(),
        IntLess | IntegerLess | CharLess => (left < right).into(),
        IntLessEqual | IntegerLessEqual | CharLessEqual => (left <= right).into(),
        IntGreater | IntegerGreater | CharGreater => (left > right).into(),
        IntGreaterEqual | IntegerGreaterEqual | CharGreaterEqual => (left >= right).into(),
        WordLess => ((left as u64) < right as u64).into(),
        _ => return None,
    })
}

pub(super) fn binary(
    primitive: Primitive,
    left: &Scalar,
    right: &Scalar,
    max_heap: u64,
) -> Option<Computed> {
    if let (Scalar::Int(left), Scalar::Int(right)) = (left, right)
        && let Some(result) = int_operation(primitive, *left, *right)
    {
        return Some(Ok(result.into()));
    }
    let (left, right) = (left.integer().ok()?, right.integer().ok()?);
    let (left, right) = (&*left, &*right);
    let distance = || usize::try_from(right).unwrap_or(usize::MAX);
    let is_too_large = |bits: usize| (bits / 8) as u64 > max_heap;
    Some(Ok(match primitive {
        IntQuot | IntRem | IntDiv | IntMod | WordQuot | WordRem | IntegerQuot | IntegerRem
        | IntegerDiv | IntegerMod
            if right.is_zero() =>
        {
            return Some(Err(Outcome::failed("divide by zero")));
        }
        IntegerShiftLeft if left.is_zero() => 0.into(),
        IntegerShiftLeft if is_too_large(distance()) => {
            return Some(Err(Outcome::HeapLimit(max_heap)));
        }
        IntegerAdd => (left + right).into(),
        IntegerSubtract => (left - right).into(),
        IntegerMultiply => (left * right).into(),
        IntegerQuot => (left / right).into(),
        IntegerRem => (left % right).into(),
        IntegerDiv => divide_downwards(left, right).0.into(),
        IntegerMod => divide_downwards(left, right).1.into(),
        IntegerAnd => (left & right).into(),
        IntegerOr => (left | right).into(),
        IntegerXor => (left ^ right).into(),
        IntegerShiftLeft => (left << distance()).into(),
        IntegerShiftRight => (left >> distance().min(left.bit_len() + 1)).into(),
        IntegerGcd if left.is_zero() && right.is_zero() => 0.into(),
        IntegerGcd => IBig::from(left.gcd(right)).into(),
        IntegerEqual => (left == right).into(),
        IntegerNotEqual => (left != right).into(),
        IntegerLess => (left < right).into(),
        IntegerLessEqual => (left <= right).into(),
        IntegerGreater => (left > right).into(),
        IntegerGreaterEqual => (left >= right).into(),
        _ => return None,
    }))
}

fn divide_downwards(left: &IBig, right: &IBig) -> (IBig, IBig) {
    let (quotient, remainder) = left.div_rem(right);
    if remainder.is_zero() || remainder.sign() == right.sign() {
        (quotient, remainder)
    } else {
        (quotient - IBig::ONE, remainder + right)
    }
}
