//! Primitives and casts.

use smallvec::SmallVec;
use thunkwise_core::{Literal, Primitive};
use thunkwise_machine::Outcome;

use super::Machine;
use crate::code::Atom;
use crate::heap::{Encoded, Encoding, Word};
use crate::types::{Shape, TypePointer};

fn failed<T>(reason: &str) -> Result<T, Outcome> {
    Err(Outcome::Failed(reason.into()))
}

fn ill_typed<T>() -> Result<T, Outcome> {
    failed("a value was used at a type that it does not have")
}

impl Machine<'_, '_> {
    pub(super) fn compute(
        &mut self,
        primitive: Primitive,
        operands: &[(Atom, Encoding)],
        result: Encoding,
    ) -> Result<Word, Outcome> {
        let operands: SmallVec<[Literal; 4]> = operands
            .iter()
            .map(|(atom, encoding)| self.heap.literal(self.read(atom), *encoding))
            .collect();
        let value = match self.primitives.perform(primitive, &operands)? {
            Literal::Int(small) if result == Encoding::Integer => Literal::Integer(small.into()),
            value => value,
        };
        match Encoded::new(&value) {
            Some(Encoded::Word(word)) => Ok(word),
            Some(Encoded::Cell(words)) => Ok(self.allocate(&words)),
            None => ill_typed(),
        }
    }

    pub(super) fn access(
        &mut self,
        primitive: Primitive,
        operands: &[Word],
    ) -> Result<Word, Outcome> {
        use Primitive::*;
        Ok(match (primitive, operands) {
            (RefSame | ArraySame, &[left, right, ..]) => (left == right).into(),
            (RefNew, &[element, ..]) => self.allocate(&[element]),
            (RefRead | ArrayLength, &[cell, ..]) => self.heap.at(cell)[0],
            (RefWrite, &[cell, element, ..]) => self.overwrite(cell, element),
            (ArrayRead, &[array, index, ..]) => self.heap.at(self.element(array, index)?)[0],
            (ArrayWrite, &[array, index, element, ..]) => {
                self.overwrite(self.element(array, index)?, element)
            }
            (ArrayNew, &[length, ..]) if (length as i64) < 0 => {
                return failed("an array cannot have a negative length");
            }
            (ArrayNew, &[length, element, ..]) => {
                self.require_room(length as usize)?;
                let mut words = vec![element; 1 + length as usize];
                words[0] = length;
                self.allocate(&words)
            }
            (ArrayCopy, &[array, ..]) => {
                let words = self.heap.at(array)[..=self.heap.counted(array).len()].to_vec();
                self.allocate(&words)
            }
            (ConstructorIndex, &[value, ty]) => match self.types.shape(ty, &self.code.layouts).0 {
                Shape::Data(layout) => layout.constructor(value, &self.heap) as Word,
                _ => return ill_typed(),
            },
            _ => return failed(&format!("the tag-free machine has no `{}`", primitive.name())),
        })
    }

    /// The address of an array's element.
    fn element(&self, array: Word, index: Word) -> Result<Word, Outcome> {
        if index < self.heap.at(array)[0] {
            Ok(array + 1 + index)
        } else {
            failed("an index is out of range")
        }
    }

    /// Gives `Unit`.
    fn overwrite(&mut self, address: Word, value: Word) -> Word {
        let index = self.heap.index(address);
        self.heap.words[index] = value;
        0
    }

    /// A value of type `any` carries its true type, or nothing could trace it. Every cast is checked,
    /// since a false one would have the collector take a number for an address.
    pub(super) fn cast(
        &mut self,
        mut value: Word,
        mut from: TypePointer,
        to: TypePointer,
    ) -> Result<Word, Outcome> {
        let layouts = &self.code.layouts;
        match (self.types.shape(from, layouts).0, self.types.shape(to, layouts).0) {
            (Shape::Any, Shape::Any) => return Ok(value),
            (_, Shape::Any) => return Ok(self.allocate(&[from, value])),
            (Shape::Any, _) => (from, value) = (self.heap.at(value)[0], self.heap.at(value)[1]),
            _ => {}
        }
        if self.types.are_alike(from, to, layouts) { Ok(value) } else { ill_typed() }
    }
}
