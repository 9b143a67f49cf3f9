//! The primitives of the reference evaluator that work on its heap.

use thunkwise_core::Primitive;

use super::{Abort, Address, Cell, Evaluator};
use crate::Outcome;
use crate::primitives::Scalar;

impl Evaluator<'_, '_> {
    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        operands: &[Address],
    ) -> Result<Address, Abort> {
        use Primitive::*;
        let result = match (primitive, operands) {
            (Raise, &[exception]) => return Err(Abort::Raise(exception)),
            (ConstructorIndex, &[value]) => match self.heap[value].cell {
                Cell::Constructor(index, _) => self.number(index.into()),
                _ => self.number(self.scalar(value)?.int()?),
            },
            (RefSame | ArraySame, &[left, right]) => self.number((left == right).into()),
            (RefNew, &[element, _]) => self.allocate(Cell::Mutable(vec![element])),
            (RefRead, &[cell, _]) => *self.element(cell, 0)?,
            (RefWrite, &[cell, element, token]) => {
                *self.element(cell, 0)? = element;
                token
            }
            (ArrayNew, &[length, element, _]) => {
                let length = self.scalar(length)?.array_length(self.options.max_heap)?;
                self.allocate(Cell::Mutable(vec![element; length]))
            }
            (ArrayRead, &[array, index, _]) => *self.element(array, self.scalar(index)?.int()?)?,
            (ArrayWrite, &[array, index, element, token]) => {
                *self.element(array, self.scalar(index)?.int()?)? = element;
                token
            }
            (ArrayCopy, &[array, _]) => {
                let copy = self.elements(array)?.clone();
                self.allocate(Cell::Mutable(copy))
            }
            (ArrayLength, &[array]) => {
                let length = self.elements(array)?.len();
                self.number(length as i64)
            }
            _ => {
                let scalars: Result<Vec<_>, _> =
                    operands.iter().map(|&it| self.scalar(it)).collect();
                let result = self.effects.perform(primitive, &scalars?, self.options.max_heap)?;
                self.allocate(Cell::Scalar(result))
            }
        };
        let is_boxed = primitive.has_effect();
        Ok(if is_boxed { self.allocate(Cell::Constructor(0, vec![result])) } else { result })
    }

    fn number(&mut self, value: i64) -> Address {
        self.allocate(Cell::Scalar(Scalar::Int(value)))
    }

    fn scalar(&self, address: Address) -> Result<Scalar, Outcome> {
        match &self.heap[address].cell {
            Cell::Scalar(scalar) => Ok(scalar.clone()),
            _ => Err(Outcome::ill_typed()),
        }
    }

    fn elements(&mut self, address: Address) -> Result<&mut Vec<Address>, Outcome> {
        match &mut self.heap[address].cell {
            Cell::Mutable(elements) => Ok(elements),
            _ => Err(Outcome::ill_typed()),
        }
    }

    fn element(&mut self, address: Address, index: i64) -> Result<&mut Address, Outcome> {
        self.elements(address)?.get_mut(index as usize).ok_or_else(Outcome::out_of_range)
    }
}
