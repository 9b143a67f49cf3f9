//! Showing the value of a program's entry.

use std::sync::Arc;

use thunkwise_core::{DataType, Definitions, Program, Type, TypeKind};

use crate::Outcome;
use crate::primitives::Scalar;

/// The outermost form of a value. Showing more would make demands that the program did not.
pub(crate) enum Head {
    Scalar(Scalar),
    Constructor(u32),
    Function,
    Mutable,
}

/// The type of the entry, which tells what a bare number stands for.
pub(crate) struct ResultType {
    ty: Type,
    data: Option<Arc<DataType>>,
}

impl ResultType {
    pub(crate) fn of(program: &Program) -> ResultType {
        let ty = program.entry.and_then(|entry| program.global_type(entry));
        let ty = ty.map_or_else(Type::any, |ty| ty.split_forall().1.clone());
        let data = match ty.kind() {
            TypeKind::Data(name, _) => program.data_type(*name),
            _ => None,
        };
        let data = data.filter(|data| data.kind != thunkwise_core::DataKind::Newtype);
        ResultType { ty, data }
    }

    pub(crate) fn returned(&self, head: Head) -> Outcome {
        Outcome::Returned(match head {
            Head::Scalar(Scalar::Int(index)) if self.data.is_some() => self.constructor(index),
            Head::Scalar(Scalar::Int(code)) if self.ty == Type::char() => {
                format!("{:?}", char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER))
            }
            Head::Scalar(Scalar::Int(bits)) if self.ty == Type::float() => {
                format!("{:?}", f32::from_bits(bits as u32))
            }
            Head::Scalar(scalar) => scalar.to_string(),
            Head::Constructor(index) => self.constructor(index.into()),
            Head::Function => "<function>".to_owned(),
            Head::Mutable => "<mutable>".to_owned(),
        })
    }

    fn constructor(&self, index: i64) -> String {
        match self.data.as_ref().and_then(|data| data.constructors.get(index as usize)) {
            Some(it) => format!("{}{}", it.name, " _".repeat(it.fields.len())),
            None => format!("<constructor {index}>"),
        }
    }
}
