//! Numbers at the types for which Core has literals.

use dashu_int::IBig;
use thunkwise_core::Literal;

use crate::hir;
use crate::types::Ty;
use crate::types::known::Number;

impl super::Lowerer<'_, '_> {
    pub(super) fn primitive_number(
        &mut self,
        value: &hir::Literal,
        negated: bool,
        ty: &Ty,
    ) -> Option<Literal> {
        number(value, negated, Number::of(&self.types.metas.shallow(ty))?)
    }
}

pub(super) fn number(value: &hir::Literal, negated: bool, ty: Number) -> Option<Literal> {
    let (mantissa, exponent) = match value {
        hir::Literal::Integer(integer) => (integer, 0),
        hir::Literal::Fractional { mantissa, exponent } => (mantissa, *exponent),
        hir::Literal::Char(_) | hir::Literal::String(_) => return None,
    };
    let integer = || if negated { -mantissa } else { mantissa.clone() };
    // Parsing rounds to nearest, as `fromRational` does.
    let decimal = || format!("{}{mantissa}e{exponent}", if negated { "-" } else { "" });
    Some(match ty {
        Number::Int => Literal::Int(wrap(&integer())),
        Number::Integer => Literal::Integer(integer()),
        Number::Float => Literal::Float(decimal().parse::<f32>().ok()?.to_bits()),
        Number::Double => Literal::Double(decimal().parse::<f64>().ok()?.to_bits()),
    })
}

/// The low 64 bits, as `fromInteger` takes them.
fn wrap(integer: &IBig) -> i64 {
    u64::try_from(integer & IBig::from(u64::MAX)).map_or(0, u64::cast_signed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_int_wraps_around() {
        let large = hir::Literal::Integer(IBig::from(u64::MAX));
        assert_eq!(number(&large, false, Number::Int), Some(Literal::Int(-1)));
        assert_eq!(number(&large, true, Number::Int), Some(Literal::Int(1)));
    }

    #[test]
    fn a_negated_zero_keeps_its_sign() {
        let zero = hir::Literal::Fractional { mantissa: IBig::ZERO, exponent: -1 };
        assert_eq!(number(&zero, true, Number::Double), Some(Literal::Double((-0f64).to_bits())));
    }
}
