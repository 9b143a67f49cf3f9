//! The slow path of primitives, which covers every case.

use thunkwise_core::Primitive::{self, *};

use super::Machine;
use super::pacing::Roots;
use crate::Outcome;
use crate::code::Instruction;
use crate::primitives::Scalar;
use crate::word::{Header, Kind, Word};

/// No primitive has more.
const MOST_OPERANDS: usize = 4;

impl Machine<'_, '_> {
    /// Runs the next instruction, which is a primitive.
    pub(super) fn operation(&mut self) -> Result<(), Outcome> {
        let instruction = self.code.instructions[self.state.next as usize];
        let (primitive, then, otherwise) = match instruction {
            Instruction::IfEqual { then, otherwise, .. } => (IntegerEqual, then, otherwise),
            Instruction::IfLess { then, otherwise, .. } => (IntegerLess, then, otherwise),
            Instruction::If { primitive, then, otherwise, .. } => (primitive, then, otherwise),
            Instruction::Add { primitive, to, site, .. }
            | Instruction::Subtract { primitive, to, site, .. }
            | Instruction::Compute { primitive, to, site, .. }
            | Instruction::Perform { primitive, to, site, .. } => {
                if self.is_collection_due() {
                    self.collect(Roots::Noted)?;
                }
                let result = self.primitive(primitive, instruction, site.0)?;
                self.tally.cells += u64::from(!result.is_small());
                self.stack[self.state.frame + usize::from(to)] = result;
                self.state.next += 1;
                return Ok(());
            }
            _ => return Err(Outcome::ill_typed()),
        };
        let holds = self.primitive(primitive, instruction, Header::NO_ORIGIN)? != Word::ZERO;
        self.state.next += if holds { then } else { otherwise };
        Ok(())
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        instruction: Instruction,
        origin: u32,
    ) -> Result<Word, Outcome> {
        let (names, mut operands) = (self.code.operands(instruction), [Word::ZERO; MOST_OPERANDS]);
        for (operand, name) in operands.iter_mut().zip(&names) {
            *operand = self.stack[name.slot(self.state.frame)];
        }
        let (heap, max_heap) = (&mut self.heap, self.options.max_heap);
        let header = Header::new(Kind::ARRAY, 0, 0, origin);
        Ok(match (primitive, &operands[..names.len()]) {
            (RefSame | ArraySame, [left, right]) => Word::small((left == right).into()),
            (RefNew, &[element, _]) => {
                let cell = heap.allocate_row(header, 1);
                heap.store(heap.row(cell).start, element);
                cell
            }
            (ArrayNew, &[length, element, _]) => {
                let array =
                    heap.allocate_row(header, heap.to_scalar(length)?.array_length(max_heap)?);
                heap.row(array).for_each(|slot| heap.store(slot, element));
                array
            }
            (ArrayCopy, &[source, _]) if heap.is(source, Kind::ARRAY) => {
                let array = heap.allocate_row(header, heap.row(source).len());
                for (to, from) in heap.row(array).zip(heap.row(source)) {
                    heap.store(to, heap.words[from]);
                }
                array
            }
            (ArrayCopy | ArrayLength | ConstructorIndex, _) => return Err(Outcome::ill_typed()),
            (_, operands) => {
                let mut scalars = [Scalar::UNIT; MOST_OPERANDS];
                for (scalar, &operand) in scalars.iter_mut().zip(operands) {
                    *scalar = heap.to_scalar(operand)?;
                }
                let scalars = &scalars[..operands.len()];
                heap.scalar(&self.effects.perform(primitive, scalars, max_heap)?, origin)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_operands_of_every_primitive_fit() {
        assert!(Primitive::ALL.iter().all(|it| it.operands().len() <= MOST_OPERANDS));
    }
}
