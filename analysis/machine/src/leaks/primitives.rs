//! The primitives of a trial.

use thunkwise_core::{Primitive, Type, name};

use super::Keeper;
use super::evaluator::{Address, Cell, Next, Trial};
use crate::Outcome;
use crate::primitives::{Effects, Scalar};
use crate::stg::Constructor;

/// A trial ends at an array, or at a number, of more bytes than this.
const LARGEST_ARRAY: u64 = 1 << 20;
const LARGEST_NUMBER: u64 = 1 << 12;

impl Trial<'_> {
    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        operands: &[Address],
        effects: &mut Effects<'_>,
    ) -> Result<Next, Outcome> {
        use Primitive::*;
        let result = match (primitive, operands) {
            (Raise, &[exception]) => return Ok(Next::Raise(exception)),
            (ConstructorIndex, &[value]) => match &self.heap[self.resolved(value)] {
                Cell::Constructor(constructor, _) => self.number(constructor.index.into()),
                Cell::Scalar(scalar) => self.number(scalar.int()?),
                _ => self.number(0),
            },
            (RefSame | ArraySame, &[left, right]) => self.number((left == right).into()),
            (RefNew, &[element, _]) => self.mutable(vec![element]),
            (RefRead, &[cell, _]) => *self.element(cell, 0)?,
            (RefWrite, &[cell, element, token]) => self.write(cell, 0, element).map(|()| token)?,
            (ArrayNew, &[length, element, _]) => {
                self.mutable(vec![element; self.scalar(length)?.array_length(LARGEST_ARRAY)?])
            }
            (ArrayRead, &[array, index, _]) => *self.element(array, self.scalar(index)?.int()?)?,
            (ArrayWrite, &[array, index, element, token]) => {
                self.write(array, self.scalar(index)?.int()?, element).map(|()| token)?
            }
            (ArrayCopy, &[array, _]) => {
                let copy = self.elements(array)?.clone();
                self.mutable(copy)
            }
            (ArrayLength, &[array]) => {
                let length = self.elements(array)?.len();
                self.number(length as i64)
            }
            _ => {
                let operand = |(index, &address): (usize, &Address)| {
                    let scalar = self.scalar(address)?;
                    let is_unknown = matches!(self.heap[self.resolved(address)], Cell::Unknown(_));
                    let is_double =
                        is_unknown && primitive.signature(&[]).0[index] == Type::double();
                    Ok(if is_double { Scalar::Double(scalar.int()? as f64) } else { scalar })
                };
                let scalars = operands
                    .iter()
                    .enumerate()
                    .map(operand)
                    .collect::<Result<Vec<_>, Outcome>>()?;
                let result = effects.perform(primitive, &scalars, LARGEST_NUMBER)?;
                if let Scalar::Big(number) = &result {
                    let bytes = dashu_int::ops::BitTest::bit_len(number) / 8;
                    if bytes as u64 > LARGEST_NUMBER {
                        return Err(Outcome::StepLimit(self.steps as u64));
                    }
                }
                self.allocate(Cell::Scalar(result))
            }
        };
        let boxed = Cell::Constructor(Constructor { index: 0, name: name!("Box") }, vec![result]);
        Ok(Next::Return(if primitive.has_effect() { self.allocate(boxed) } else { result }))
    }

    fn number(&mut self, value: i64) -> Address {
        self.allocate(Cell::Scalar(Scalar::Int(value)))
    }

    fn scalar(&self, address: Address) -> Result<Scalar, Outcome> {
        match &self.heap[self.resolved(address)] {
            Cell::Scalar(scalar) => Ok(scalar.clone()),
            Cell::Unknown(unknown) => Ok(Scalar::Int(unknown.number)),
            _ => Err(Outcome::ill_typed()),
        }
    }

    fn mutable(&mut self, elements: Vec<Address>) -> Address {
        self.steps += elements.len() / 8;
        self.allocate(Cell::Mutable(elements))
    }

    fn write(&mut self, address: Address, index: i64, element: Address) -> Result<(), Outcome> {
        self.note_stored(element, Keeper::Cell);
        self.element(address, index).map(|place| *place = element)
    }

    /// An unknown value that is used as a cell or an array becomes one.
    fn elements(&mut self, address: Address) -> Result<&mut Vec<Address>, Outcome> {
        let address = self.resolved(address);
        if let Cell::Unknown(unknown) = self.heap[address] {
            let element = self.allocate(Cell::Unknown(unknown));
            self.heap[address] = Cell::Mutable(vec![element; unknown.size + 1]);
        }
        match &mut self.heap[address] {
            Cell::Mutable(elements) => Ok(elements),
            _ => Err(Outcome::ill_typed()),
        }
    }

    fn element(&mut self, address: Address, index: i64) -> Result<&mut Address, Outcome> {
        self.elements(address)?.get_mut(index as usize).ok_or_else(Outcome::out_of_range)
    }
}
