//! The common cases of primitives, without leaving the processor. Any other case is an
//! [`Interrupt::Operation`].

use thunkwise_core::Primitive::{self, *};

use super::processor::{Interrupt, Processor, Step};
use crate::primitives::int_operation;
use crate::stg::SiteId;
use crate::word::{Header, Kind, Word};

impl<const VERIFY: bool> Processor<'_, '_, VERIFY> {
    #[inline(always)]
    pub(super) fn compute(
        &mut self,
        primitive: Primitive,
        left: Word,
        right: Word,
        site: SiteId,
    ) -> Step<Word> {
        let double = |this: &mut Self, operation: fn(f64, f64) -> f64| {
            let result = operation(this.double(left)?, this.double(right)?);
            this.boxed(Kind::DOUBLE, result.to_bits(), site)
        };
        let float = |operation: fn(f32, f32) -> f32| {
            Ok(Word::small(operation(float(left)?, float(right)?).to_bits().into()))
        };
        match primitive {
            DoubleAdd => double(self, |a, b| a + b),
            DoubleSubtract => double(self, |a, b| a - b),
            DoubleMultiply => double(self, |a, b| a * b),
            DoubleDivide => double(self, |a, b| a / b),
            DoubleNegate => double(self, |a, _| -a),
            DoubleAbs => double(self, |a, _| a.abs()),
            DoubleSqrt => double(self, |a, _| a.sqrt()),
            FloatAdd => float(|a, b| a + b),
            FloatSubtract => float(|a, b| a - b),
            FloatMultiply => float(|a, b| a * b),
            FloatDivide => float(|a, b| a / b),
            FloatNegate => float(|a, _| -a),
            IntToDouble | IntegerToDouble => {
                self.boxed(Kind::DOUBLE, (self.number(left)? as f64).to_bits(), site)
            }
            IntegerToInt if left.is_small() => Ok(left),
            IntNegate => self.integral(IntSubtract, Word::ZERO, left, site),
            IntegerNegate => self.integral(IntegerSubtract, Word::ZERO, left, site),
            TextAt => Ok(Word::small(self.heap[self.element(Kind::TEXT, left, right)?].0 as i64)),
            TextLength => self.field_of(Kind::TEXT, left),
            ArrayLength => self.field_of(Kind::ARRAY, left),
            ConstructorIndex if left.is_small() => Ok(left),
            ConstructorIndex if self.header(left).kind() == Kind::CONSTRUCTOR => {
                Ok(Word::small(self.header(left).tag().into()))
            }
            _ => self.integral(primitive, left, right, site),
        }
    }

    #[inline(always)]
    pub(super) fn compare(&self, primitive: Primitive, left: Word, right: Word) -> Step<bool> {
        let doubles = || Ok((self.double(left)?, self.double(right)?));
        let floats = || Ok((float(left)?, float(right)?));
        match primitive {
            DoubleEqual => doubles().map(|(a, b)| a == b),
            DoubleNotEqual => doubles().map(|(a, b)| a != b),
            DoubleLess => doubles().map(|(a, b)| a < b),
            DoubleLessEqual => doubles().map(|(a, b)| a <= b),
            DoubleGreater => doubles().map(|(a, b)| a > b),
            DoubleGreaterEqual => doubles().map(|(a, b)| a >= b),
            FloatEqual => floats().map(|(a, b)| a == b),
            FloatNotEqual => floats().map(|(a, b)| a != b),
            FloatLess => floats().map(|(a, b)| a < b),
            FloatLessEqual => floats().map(|(a, b)| a <= b),
            FloatGreater => floats().map(|(a, b)| a > b),
            FloatGreaterEqual => floats().map(|(a, b)| a >= b),
            WordLess => self.numbers(left, right).map(|(a, b)| (a as u64) < b as u64),
            _ => Err(Interrupt::Operation),
        }
    }

    #[inline(always)]
    pub(super) fn integral(
        &mut self,
        primitive: Primitive,
        left: Word,
        right: Word,
        site: SiteId,
    ) -> Step<Word> {
        let (left, right) = self.numbers(left, right)?;
        let result = int_operation(primitive, left, right).ok_or(Interrupt::Operation)?;
        match Word::try_small(result) {
            Some(small) => Ok(small),
            None => self.boxed(Kind::WIDE, result as u64, site),
        }
    }

    #[inline(always)]
    pub(super) fn numbers(&self, left: Word, right: Word) -> Step<(i64, i64)> {
        Ok((self.number(left)?, self.number(right)?))
    }

    #[inline(always)]
    fn number(&self, value: Word) -> Step<i64> {
        if value.is_small() {
            return Ok(value.number());
        }
        std::hint::cold_path();
        Ok(self.field_of(Kind::WIDE, value)?.0 as i64)
    }

    #[inline(always)]
    fn double(&self, value: Word) -> Step<f64> {
        Ok(f64::from_bits(self.field_of(Kind::DOUBLE, value)?.0))
    }

    /// The first field of `value`, if it is an object of this kind.
    #[inline(always)]
    fn field_of(&self, kind: Kind, value: Word) -> Step<Word> {
        if value.is_small() || self.header(value).kind() != kind {
            return Err(Interrupt::Operation);
        }
        Ok(self.heap[value.address() + 1])
    }

    #[inline(always)]
    fn boxed(&mut self, kind: Kind, bits: u64, site: SiteId) -> Step<Word> {
        let address = self.reserve(Header::new(kind, 1, 0, site.0), 1)?;
        self.heap[address + 1] = Word(bits);
        self.tally.cells += 1;
        Ok(Word::object(address, kind))
    }
}

#[inline(always)]
fn float(value: Word) -> Step<f32> {
    if value.is_small() {
        Ok(f32::from_bits(value.number() as u32))
    } else {
        Err(Interrupt::Operation)
    }
}
