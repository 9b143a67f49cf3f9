//! The primitives whose operands and results hold no references. Both evaluators use these; the
//! virtual machine has instructions of its own for the common cases.

mod effects;
mod floating;
mod integral;
mod streams;
mod text;

use std::fmt;
use std::sync::Arc;

use thunkwise_core::{IBig, Literal, Primitive};

use crate::Outcome;

pub(crate) use effects::Effects;
pub(crate) use integral::int_operation;

/// A value that holds no references.
#[derive(Clone, PartialEq, Debug)]
pub(crate) enum Scalar {
    /// An `Int`, an `Integer` that fits, a `Char`, the bits of a `Float`, or the number of a
    /// constructor without fields.
    Int(i64),
    /// An `Integer` that does not fit in 64 bits.
    Big(IBig),
    Double(f64),
    Text(Arc<[u32]>),
}

type Computed<T = Scalar> = Result<T, Outcome>;

/// Computes a primitive that has no effect. No result may be far larger than `max_heap` bytes.
fn compute(primitive: Primitive, operands: &[Scalar], max_heap: u64) -> Computed {
    let result = match operands {
        [only] => integral::unary(primitive, only)
            .or_else(|| floating::unary(primitive, only))
            .or_else(|| text::unary(primitive, only)),
        [left, right] => integral::binary(primitive, left, right, max_heap)
            .or_else(|| floating::binary(primitive, left, right))
            .or_else(|| text::binary(primitive, left, right)),
        _ => None,
    };
    result.unwrap_or_else(|| Err(unsupported(primitive)))
}

fn unsupported(primitive: Primitive) -> Outcome {
    Outcome::Failed(format!("the machine cannot apply `{}` to these operands", primitive.name()))
}

impl Scalar {
    pub(crate) const UNIT: Scalar = Scalar::Int(0);

    pub(crate) fn int(&self) -> Computed<i64> {
        match self {
            Scalar::Int(value) => Ok(*value),
            _ => Err(Outcome::ill_typed()),
        }
    }

    /// This number as the length of a new array.
    pub(crate) fn array_length(&self, max_heap: u64) -> Computed<usize> {
        match u64::try_from(self.int()?) {
            Err(_) => Err(Outcome::failed("an array cannot have a negative length")),
            Ok(length) if length > max_heap / 8 => Err(Outcome::HeapLimit(max_heap)),
            Ok(length) => Ok(length as usize),
        }
    }

    fn text(&self) -> Computed<&[u32]> {
        match self {
            Scalar::Text(text) => Ok(text),
            _ => Err(Outcome::ill_typed()),
        }
    }

    fn string(&self) -> Computed<String> {
        let character = |&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        Ok(self.text()?.iter().map(character).collect())
    }
}

impl From<i64> for Scalar {
    fn from(value: i64) -> Scalar {
        Scalar::Int(value)
    }
}

impl From<bool> for Scalar {
    fn from(value: bool) -> Scalar {
        Scalar::Int(value.into())
    }
}

impl From<IBig> for Scalar {
    fn from(value: IBig) -> Scalar {
        i64::try_from(&value).map_or(Scalar::Big(value), Scalar::Int)
    }
}

impl From<f32> for Scalar {
    fn from(value: f32) -> Scalar {
        Scalar::Int(value.to_bits().into())
    }
}

impl From<f64> for Scalar {
    fn from(value: f64) -> Scalar {
        Scalar::Double(value)
    }
}

impl From<&str> for Scalar {
    fn from(text: &str) -> Scalar {
        Scalar::Text(text.chars().map(u32::from).collect())
    }
}

impl From<&Literal> for Scalar {
    fn from(literal: &Literal) -> Scalar {
        match literal {
            Literal::Int(value) => Scalar::Int(*value),
            Literal::Integer(value) => value.clone().into(),
            Literal::Float(bits) | Literal::Char(bits) => Scalar::Int((*bits).into()),
            Literal::Double(bits) => Scalar::Double(f64::from_bits(*bits)),
            Literal::Text(text) => Scalar::Text(text.clone()),
            _ => Scalar::UNIT,
        }
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Scalar::Int(value) => write!(out, "{value}"),
            Scalar::Big(value) => write!(out, "{value}"),
            Scalar::Double(value) => write!(out, "{value:?}"),
            Scalar::Text(_) => write!(out, "{:?}", self.string().unwrap_or_default()),
        }
    }
}
