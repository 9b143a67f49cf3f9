//! `Float` and `Double`.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{Sign, UBig};
use thunkwise_core::IBig;
use thunkwise_core::Primitive::{self, *};

use super::{Computed, Scalar};
use crate::Outcome;

/// An IEEE 754 binary format. Numbers are handled as their bits, so one routine serves both.
#[derive(Clone, Copy)]
struct Format {
    /// The bits of the mantissa, the hidden one included.
    precision: i64,
    exponent_bits: i64,
}

const SINGLE: Format = Format { precision: 24, exponent_bits: 8 };
const DOUBLE: Format = Format { precision: 53, exponent_bits: 11 };

impl Format {
    /// The exponent of the last place of the smallest numbers.
    fn least_exponent(self) -> i64 {
        3 - (1 << (self.exponent_bits - 1)) - self.precision
    }

    fn sign_bit(self) -> u64 {
        1 << (self.precision - 1 + self.exponent_bits)
    }

    fn infinity(self) -> u64 {
        ((1 << self.exponent_bits) - 1) << (self.precision - 1)
    }

    /// The magnitude as `mantissa * 2 ^ exponent`, with the mantissa as it is stored.
    fn split(self, bits: u64) -> (u64, i64) {
        let hidden = 1 << (self.precision - 1);
        let (stored, fraction) = ((bits & !self.sign_bit()) / hidden, bits % hidden);
        match stored {
            0 => (fraction, self.least_exponent()),
            _ => (fraction + hidden, self.least_exponent() + stored as i64 - 1),
        }
    }

    /// Haskell's `decodeFloat`: the mantissa has all its bits, unless it is zero.
    fn decode(self, bits: u64) -> (i64, i64) {
        let (mantissa, exponent) = self.split(bits);
        if mantissa == 0 {
            return (0, 0);
        }
        let shift = self.precision - mantissa.bit_len() as i64;
        let mantissa = (mantissa << shift) as i64;
        (if bits & self.sign_bit() == 0 { mantissa } else { -mantissa }, exponent - shift)
    }

    fn truncate(self, bits: u64) -> Scalar {
        match self.decode(bits) {
            (mantissa, exponent @ 0..) => (IBig::from(mantissa) << exponent as usize).into(),
            (mantissa, exponent) => (mantissa / (1 << (-exponent).min(62))).into(),
        }
    }

    /// The number nearest to `numerator / denominator * 2 ^ scale`, with ties to even.
    fn nearest(self, numerator: &IBig, denominator: &IBig, scale: i64) -> u64 {
        let is_negative = (numerator.sign() * denominator.sign()) == Sign::Negative;
        let (top, bottom) = (numerator.unsigned_abs(), denominator.unsigned_abs());
        let magnitude = match (top.is_zero(), bottom.is_zero()) {
            (true, true) => return self.infinity() | 1 << (self.precision - 2),
            (true, false) => return 0,
            (false, true) => self.infinity(),
            (false, false) => self.nearest_positive(&top, &bottom, scale.clamp(-1 << 60, 1 << 60)),
        };
        if is_negative { magnitude | self.sign_bit() } else { magnitude }
    }

    fn nearest_positive(self, top: &UBig, bottom: &UBig, scale: i64) -> u64 {
        let scaled =
            |shift: i64| (top << shift.max(0) as usize, bottom << (-shift).max(0) as usize);
        let estimate = top.bit_len() as i64 - bottom.bit_len() as i64;
        let (left, right) = scaled(-estimate);
        let highest_bit = estimate - i64::from(left < right) + scale;
        if highest_bit < self.least_exponent() - 1 {
            return 0;
        }
        if highest_bit >= 1 << (self.exponent_bits - 1) {
            return self.infinity();
        }
        let last_place = (highest_bit + 1 - self.precision).max(self.least_exponent());
        let (top, bottom) = scaled(scale - last_place);
        let (quotient, remainder) = top.div_rem(&bottom);
        let (quotient, twice) = (u64::try_from(quotient).unwrap_or(0), remainder << 1);
        let rounds_up = twice > bottom || (twice == bottom && quotient % 2 == 1);
        // The hidden bit, or a carry out of the mantissa, adds to the stored exponent.
        let stored = ((last_place - self.least_exponent()) as u64) << (self.precision - 1);
        stored + quotient + u64::from(rounds_up)
    }

    /// Haskell's `floatToDigits 10`: the fewest digits that lie strictly between the midpoints to
    /// the number's neighbours, so that `1e23` is shown as `9.999999999999999e22`.
    fn digits(self, bits: u64) -> (String, i64) {
        let (mantissa, exponent) = self.split(bits);
        if mantissa == 0 {
            return ("0".to_owned(), 0);
        }
        // The number is `value / unit`, and the midpoints lie `below` and `above` it.
        let is_at_boundary = mantissa.is_power_of_two()
            && mantissa.bit_len() as i64 == self.precision
            && exponent > self.least_exponent();
        let quarter = UBig::ONE << exponent.max(0) as usize;
        let mut unit = UBig::ONE << (2 + (-exponent).max(0)) as usize;
        let mut value = &quarter * (mantissa * 4);
        let mut above = &quarter * 2u8;
        let mut below = if is_at_boundary { quarter } else { above.clone() };

        let bit_count = exponent + mantissa.bit_len() as i64;
        let mut point = ((bit_count - 1) as f64 * std::f64::consts::LOG10_2).floor() as i64;
        let power = UBig::from(10u8).pow(point.unsigned_abs() as usize);
        if point >= 0 {
            unit *= power;
        } else {
            [&mut value, &mut above, &mut below].into_iter().for_each(|it| *it *= &power);
        }
        while &value + &above > unit {
            unit *= 10u8;
            point += 1;
        }
        let mut digits = String::new();
        loop {
            [&mut value, &mut above, &mut below].into_iter().for_each(|it| *it *= 10u8);
            let (digit, rest) = value.div_rem(&unit);
            let (may_stop, may_round_up) = (rest < below, &rest + &above > unit);
            let rounds_up = may_round_up && (!may_stop || &rest * 2u8 >= unit);
            digits.push((b'0' + u8::try_from(digit).unwrap_or(0) + u8::from(rounds_up)).into());
            if may_stop || may_round_up {
                return (digits, point);
            }
            value = rest;
        }
    }
}

impl Scalar {
    fn float(&self) -> Computed<f32> {
        Ok(f32::from_bits(self.int()? as u32))
    }

    fn double(&self) -> Computed<f64> {
        match self {
            Scalar::Double(value) => Ok(*value),
            _ => Err(Outcome::ill_typed()),
        }
    }
}

pub(super) fn unary(primitive: Primitive, operand: &Scalar) -> Option<Computed> {
    let on_float = |operation: fn(f32) -> f32| operand.float().map(|it| operation(it).into());
    let on_double = |operation: fn(f64) -> f64| operand.double().map(|it| operation(it).into());
    let on_bits = |operation: fn(Format, u64) -> Scalar| match operand {
        Scalar::Double(value) => Ok(operation(DOUBLE, value.to_bits())),
        _ => operand.float().map(|value| operation(SINGLE, value.to_bits().into())),
    };
    Some(match primitive {
        FloatNegate => on_float(|it| -it),
        FloatAbs => on_float(f32::abs),
        FloatSqrt => on_float(f32::sqrt),
        FloatExp => on_float(f32::exp),
        FloatLog => on_float(f32::ln),
        FloatSin => on_float(f32::sin),
        FloatCos => on_float(f32::cos),
        FloatTan => on_float(f32::tan),
        FloatAsin => on_float(f32::asin),
        FloatAcos => on_float(f32::acos),
        FloatAtan => on_float(f32::atan),
        FloatSinh => on_float(f32::sinh),
        FloatCosh => on_float(f32::cosh),
        FloatTanh => on_float(f32::tanh),
        FloatAsinh => on_float(|it| f64::from(it).asinh() as f32),
        FloatAcosh => on_float(|it| f64::from(it).acosh() as f32),
        FloatAtanh => on_float(|it| f64::from(it).atanh() as f32),
        DoubleNegate => on_double(|it| -it),
        DoubleAbs => on_double(f64::abs),
        DoubleSqrt => on_double(f64::sqrt),
        DoubleExp => on_double(f64::exp),
        DoubleLog => on_double(f64::ln),
        DoubleSin => on_double(f64::sin),
        DoubleCos => on_double(f64::cos),
        DoubleTan => on_double(f64::tan),
        DoubleAsin => on_double(f64::asin),
        DoubleAcos => on_double(f64::acos),
        DoubleAtan => on_double(f64::atan),
        DoubleSinh => on_double(f64::sinh),
        DoubleCosh => on_double(f64::cosh),
        DoubleTanh => on_double(f64::tanh),
        DoubleAsinh => on_double(f64::asinh),
        DoubleAcosh => on_double(f64::acosh),
        DoubleAtanh => on_double(f64::atanh),
        IntToFloat => operand.int().map(|it| (it as f32).into()),
        IntToDouble => operand.int().map(|it| (it as f64).into()),
        IntegerToFloat => operand.integer().map(|it| it.to_f32().value().into()),
        IntegerToDouble => operand.integer().map(|it| it.to_f64().value().into()),
        FloatToDouble => operand.float().map(|it| f64::from(it).into()),
        DoubleToFloat => operand.double().map(|it| (it as f32).into()),
        FloatTruncate | DoubleTruncate => on_bits(Format::truncate),
        FloatMantissa | DoubleMantissa => on_bits(|format, bits| format.decode(bits).0.into()),
        FloatExponent | DoubleExponent => on_bits(|format, bits| format.decode(bits).1.into()),
        FloatDigits | DoubleDigits => on_bits(|format, bits| format.digits(bits).0.as_str().into()),
        FloatDigitsExponent | DoubleDigitsExponent => {
            on_bits(|format, bits| format.digits(bits).1.into())
        }
        _ => return None,
    })
}

pub(super) fn binary(primitive: Primitive, left: &Scalar, right: &Scalar) -> Option<Computed> {
    let on_floats =
        |operation: fn(f32, f32) -> Scalar| Ok(operation(left.float()?, right.float()?));
    let on_doubles =
        |operation: fn(f64, f64) -> Scalar| Ok(operation(left.double()?, right.double()?));
    let ratio = |format: Format| Ok(format.nearest(&*left.integer()?, &*right.integer()?, 0));
    let scaled = |format: Format| Ok(format.nearest(&*left.integer()?, &IBig::ONE, right.int()?));
    let (single, double) = (|bits| Scalar::Int(bits as i64), |bits| f64::from_bits(bits).into());
    Some(match primitive {
        FloatAdd => on_floats(|a, b| (a + b).into()),
        FloatSubtract => on_floats(|a, b| (a - b).into()),
        FloatMultiply => on_floats(|a, b| (a * b).into()),
        FloatDivide => on_floats(|a, b| (a / b).into()),
        FloatPower => on_floats(|a, b| a.powf(b).into()),
        FloatEqual => on_floats(|a, b| (a == b).into()),
        FloatNotEqual => on_floats(|a, b| (a != b).into()),
        FloatLess => on_floats(|a, b| (a < b).into()),
        FloatLessEqual => on_floats(|a, b| (a <= b).into()),
        FloatGreater => on_floats(|a, b| (a > b).into()),
        FloatGreaterEqual => on_floats(|a, b| (a >= b).into()),
        DoubleAdd => on_doubles(|a, b| (a + b).into()),
        DoubleSubtract => on_doubles(|a, b| (a - b).into()),
        DoubleMultiply => on_doubles(|a, b| (a * b).into()),
        DoubleDivide => on_doubles(|a, b| (a / b).into()),
        DoublePower => on_doubles(|a, b| a.powf(b).into()),
        DoubleEqual => on_doubles(|a, b| (a == b).into()),
        DoubleNotEqual => on_doubles(|a, b| (a != b).into()),
        DoubleLess => on_doubles(|a, b| (a < b).into()),
        DoubleLessEqual => on_doubles(|a, b| (a <= b).into()),
        DoubleGreater => on_doubles(|a, b| (a > b).into()),
        DoubleGreaterEqual => on_doubles(|a, b| (a >= b).into()),
        RationalToFloat => ratio(SINGLE).map(single),
        RationalToDouble => ratio(DOUBLE).map(double),
        FloatEncode => scaled(SINGLE).map(single),
        DoubleEncode => scaled(DOUBLE).map(double),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLES: [f64; 9] =
        [0.1, -1.0, 1e23, 5e-324, 2.2250738585072014e-308, 1e-310, f64::MAX, 123456.789, 4096.0];

    #[test]
    fn encoding_undoes_decoding() {
        for value in SAMPLES {
            let (mantissa, exponent) = DOUBLE.decode(value.to_bits());
            assert_eq!(mantissa.unsigned_abs().bit_len(), 53);
            assert_eq!(DOUBLE.nearest(&mantissa.into(), &IBig::ONE, exponent), value.to_bits());
        }
    }

    #[test]
    fn ratios_round_as_division_does() {
        for (top, bottom) in [(1, 3), (-2, 7), (10, 1), (1, 10), (0, 5), (7, 0), (16_777_215, 11)] {
            let nearest = |format: Format| format.nearest(&top.into(), &bottom.into(), 0);
            assert_eq!(nearest(DOUBLE), (f64::from(top) / f64::from(bottom)).to_bits());
            assert_eq!(nearest(SINGLE), u64::from((top as f32 / bottom as f32).to_bits()));
        }
        assert_eq!(DOUBLE.nearest(&IBig::ONE, &IBig::ONE, i64::MAX), f64::INFINITY.to_bits());
        assert_eq!(DOUBLE.nearest(&IBig::ONE, &IBig::ONE, -1075), 0);
        assert_eq!(DOUBLE.nearest(&3.into(), &IBig::ONE, -1076), 1);
    }

    #[test]
    fn digits_are_those_that_haskell_shows() {
        let digits = |value: f64| DOUBLE.digits(value.to_bits());
        assert_eq!(digits(0.1), ("1".into(), 0));
        assert_eq!(digits(1.0), ("1".into(), 1));
        assert_eq!(digits(1e23), ("9999999999999999".into(), 23));
        assert_eq!(digits(5e-324), ("5".into(), -323));
        assert_eq!(SINGLE.digits(0.3f32.to_bits().into()), ("3".into(), 0));
        for value in SAMPLES {
            let (text, point) = digits(value);
            assert_eq!(format!("0.{text}e{point}").parse(), Ok(value.abs()));
        }
    }
}
