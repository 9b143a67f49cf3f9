//! The machine's primitives, for other evaluators of Core.

use thunkwise_core::{Literal, Primitive};

use crate::primitives::{Effects, Scalar};
use crate::{Outcome, World};

/// Performs the primitives whose operands and results hold no references.
pub struct Primitives<'w> {
    effects: Effects<'w>,
    max_heap: u64,
}

impl<'w> Primitives<'w> {
    /// Primitives that act on `world`, and give no result far larger than `max_heap` bytes.
    pub fn new(world: &'w mut dyn World, max_heap: u64) -> Primitives<'w> {
        Primitives { effects: Effects::new(world), max_heap }
    }

    /// The result, without the `Box` around that of an effect. [`Literal::Int`] also stands for a
    /// `Char`, a `Bool`, a `Unit`, the bits of a `Float`, and an `Integer` that fits.
    pub fn perform(
        &mut self,
        primitive: Primitive,
        operands: &[Literal],
    ) -> Result<Literal, Outcome> {
        let operands: smallvec::SmallVec<[Scalar; 4]> = operands.iter().map(Scalar::from).collect();
        Ok(match self.effects.perform(primitive, &operands, self.max_heap)? {
            Scalar::Int(value) => Literal::Int(value),
            Scalar::Big(value) => Literal::Integer(value),
            Scalar::Double(value) => Literal::Double(value.to_bits()),
            Scalar::Text(text) => Literal::Text(text),
        })
    }

    /// Sends on all output.
    pub fn finish(mut self) -> Result<(), Outcome> {
        self.effects.finish()
    }
}
