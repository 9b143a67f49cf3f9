//! Collecting a configuration as far as possible, and measuring it.

use super::{Address, Closure, Content, Control, Frame, Machine, Value};

impl Machine<'_, '_> {
    pub(super) fn collect_and_measure(&mut self, control: &Control) {
        let mut pending = Vec::new();
        match control {
            Control::Evaluate(closure) => closure.push_held(&mut pending),
            Control::Demand(address) => pending.push(*address),
            Control::Return(value) => value.push_held(&mut pending),
        }
        self.stack.iter().for_each(|frame| frame.push_held(&mut pending));
        self.stats.collections += 1;
        self.found_in.resize(self.heap.len(), 0);
        let (round, mut heap) = (self.stats.collections, 0u64);
        while let Some(address) = pending.pop() {
            if std::mem::replace(&mut self.found_in[address], round) != round {
                heap = heap.saturating_add(self.heap[address].weights.heap);
                self.heap[address].content.push_held(&mut pending);
            }
        }
        self.stack.retain(|it| !matches!(*it, Frame::Marker(at) if self.found_in[at] != round));
        let weight = |frame: &Frame| match *frame {
            Frame::Marker(address) => self.heap[address].weights.stack,
            Frame::Argument(weight, _)
            | Frame::Alternatives(weight, _)
            | Frame::Operands(weight, _) => weight,
            Frame::Handler { .. } => 1,
        };
        let stack = self.stack.iter().map(weight).fold(0, u64::saturating_add);
        self.stats.peak_heap_cells = self.stats.peak_heap_cells.max(heap);
        self.stats.peak_stack = self.stats.peak_stack.max(stack);
    }
}

impl Closure {
    fn push_held(&self, held: &mut Vec<Address>) {
        held.extend(self.environment.iter().map(|it| it.1));
    }
}

impl Value {
    fn push_held(&self, held: &mut Vec<Address>) {
        match self {
            Value::Scalar(_) => {}
            Value::Constructor(_, fields) => held.extend(fields),
            Value::Lambda(closure) => closure.push_held(held),
            Value::Mutable(elements) => held.push(*elements),
        }
    }
}

impl Content {
    fn push_held(&self, held: &mut Vec<Address>) {
        match self {
            Content::Thunk(closure) => closure.push_held(held),
            Content::Value(value) => value.push_held(held),
            Content::Entered => {}
            Content::Raised(exception) => held.push(*exception),
            Content::Elements(elements) => held.extend(elements),
        }
    }
}

impl Frame {
    /// A marker binds its variable, and so does not keep it alive.
    fn push_held(&self, held: &mut Vec<Address>) {
        match self {
            Frame::Marker(_) => {}
            Frame::Argument(_, argument) => held.push(*argument),
            Frame::Alternatives(_, closure) => closure.push_held(held),
            Frame::Operands(_, operation) => {
                operation.values.iter().for_each(|value| value.push_held(held));
                operation.pending.iter().for_each(|(_, operand)| operand.push_held(held));
                held.extend(&operation.lazy);
            }
            Frame::Handler { handler, token } => held.extend([handler, token]),
        }
    }
}
