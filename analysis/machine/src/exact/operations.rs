//! Primitives. The paper has only addition; the others wait for their operands as that does.

use thunkwise_core::Primitive::*;

use super::term::Weights;
use super::{Address, Content, Control, Frame, Machine, Operation, Value};
use crate::Outcome;
use crate::primitives::Scalar;

impl Machine<'_, '_> {
    pub(super) fn next_operand(&mut self, mut operation: Operation) -> Result<Control, Outcome> {
        let Some((weight, operand)) = operation.pending.pop() else {
            return self.perform(&operation);
        };
        self.stack.push(Frame::Operands(weight, operation));
        Ok(Control::Evaluate(operand))
    }

    fn perform(&mut self, operation: &Operation) -> Result<Control, Outcome> {
        let Operation { primitive, values, lazy, .. } = operation;
        let (number, max_heap) = (|it: i64| Value::Scalar(it.into()), self.options.max_heap);
        let result = match (primitive, &values[..], &lazy[..]) {
            (Raise, _, &[exception]) => return self.raise(exception),
            (Catch, _, &[action, handler]) => {
                let token = self.allocate(Content::Value(number(0)), Weights::ONE);
                self.stack.extend([Frame::Handler { handler, token }, Frame::Argument(1, token)]);
                return Ok(Control::Demand(action));
            }
            (RefRead, [cell, _], _) => return Ok(boxed(*self.element(cell, &number(0))?)),
            (ArrayRead, [array, index, _], _) => return Ok(boxed(*self.element(array, index)?)),
            (RefWrite, [cell, token], &[element]) => {
                *self.element(cell, &number(0))? = element;
                token.clone()
            }
            (ArrayWrite, [array, index, token], &[element]) => {
                *self.element(array, index)? = element;
                token.clone()
            }
            (RefNew, _, &[element]) => self.mutable(vec![element]),
            (ArrayNew, [length, _], &[element]) => {
                self.mutable(vec![element; length.scalar()?.array_length(max_heap)?])
            }
            (ArrayCopy, [array, _], _) => {
                let copy = self.elements(array)?.clone();
                self.mutable(copy)
            }
            (ArrayLength, [array], _) => number(self.elements(array)?.len() as i64),
            (RefSame | ArraySame, [Value::Mutable(left), Value::Mutable(right)], _) => {
                number((left == right).into())
            }
            (ConstructorIndex, [Value::Constructor(index, _)], _) => number((*index).into()),
            (ConstructorIndex, [fieldless], _) => fieldless.clone(),
            _ => {
                let scalars: Result<Vec<_>, _> = values.iter().map(Value::scalar).collect();
                Value::Scalar(self.effects.perform(*primitive, &scalars?, max_heap)?)
            }
        };
        Ok(match primitive.has_effect() {
            true => boxed(self.allocate(Content::Value(result), Weights::ONE)),
            false => Control::Return(result),
        })
    }

    /// Unwinds to the nearest handler. Each thunk on the way will raise the exception again.
    pub(super) fn raise(&mut self, exception: Address) -> Result<Control, Outcome> {
        loop {
            match self.stack.pop().ok_or(Outcome::Uncaught)? {
                Frame::Marker(address) => self.heap[address].content = Content::Raised(exception),
                Frame::Handler { handler, token } => {
                    self.stack.extend([Frame::Argument(1, token), Frame::Argument(1, exception)]);
                    return Ok(Control::Demand(handler));
                }
                _ => {}
            }
        }
    }

    /// An array weighs as much as it has elements.
    fn mutable(&mut self, elements: Vec<Address>) -> Value {
        let weights = Weights { heap: elements.len() as u64, stack: 0 };
        Value::Mutable(self.allocate(Content::Elements(elements), weights))
    }

    fn elements(&mut self, array: &Value) -> Result<&mut Vec<Address>, Outcome> {
        let Value::Mutable(address) = array else { return Err(Outcome::ill_typed()) };
        match &mut self.heap[*address].content {
            Content::Elements(elements) => Ok(elements),
            _ => Err(Outcome::ill_typed()),
        }
    }

    fn element(&mut self, array: &Value, index: &Value) -> Result<&mut Address, Outcome> {
        let index = index.scalar()?.int()? as usize;
        self.elements(array)?.get_mut(index).ok_or_else(Outcome::out_of_range)
    }
}

fn boxed(address: Address) -> Control {
    Control::Return(Value::Constructor(0, vec![address]))
}

impl Value {
    fn scalar(&self) -> Result<Scalar, Outcome> {
        match self {
            Value::Scalar(scalar) => Ok(scalar.clone()),
            _ => Err(Outcome::ill_typed()),
        }
    }
}
