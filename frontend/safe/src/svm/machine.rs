//! Runs the code, and measures the heap and the stack while it does.

use super::{Address, Code, Instruction, Key};
use crate::heap::{Heap, Value};
use crate::run::{Fault, Limits, Resources, Run, RunError};

#[derive(Clone, Copy)]
enum Word {
    Value(Value),
    Region(usize),
    Code(Address),
}

impl Word {
    fn value(self) -> Value {
        let Word::Value(value) = self else { unreachable!("the translation puts a value here") };
        value
    }

    fn region(self) -> usize {
        let Word::Region(region) = self else { unreachable!("the translation puts a region here") };
        region
    }
}

enum Next {
    Instruction,
    Sequence(Address),
    Stop(Value),
}

struct Machine<'a> {
    heap: Heap<'a>,
    stack: Vec<Word>,
    /// The highest region, which the paper calls k.
    highest: usize,
    /// The highest region that survives the next normal form, which the paper calls k0.
    kept: usize,
}

impl Code<'_> {
    /// Runs `main`.
    pub fn run(&self, limits: Limits) -> Result<Run, RunError> {
        let main = self.program.main().ok_or(Fault::NoMain.at(Default::default()))?;
        let heap = Heap::new(&self.program.constructors, limits.cells);
        let mut machine = Machine { heap, stack: Vec::new(), highest: 0, kept: 0 };
        let (mut pending, mut peak_stack, mut steps) =
            (&self.sequences[main].instructions[..], 0, 0);
        let value = loop {
            let (instruction, tag) = pending.split_off_first().expect("a sequence ends in a jump");
            let next = machine.execute(instruction).map_err(|it| it.at(*tag))?;
            (peak_stack, steps) = (machine.stack.len().max(peak_stack), steps + 1);
            match next {
                _ if peak_stack > limits.cells => return Err(Fault::OutOfMemory.at(*tag)),
                _ if steps > limits.steps => return Err(Fault::OutOfSteps.at(*tag)),
                Next::Instruction => {}
                Next::Sequence(address) => pending = &self.sequences[address].instructions,
                Next::Stop(value) => break value,
            }
        };
        let Machine { heap, .. } = machine;
        let mut resources =
            Resources { peak_heap: heap.peak(), peak_stack, ..Resources::default() };
        resources.gain(0, heap.cells_in(0) as i64);
        let value = heap.show(value).map_err(|it| it.at(self.program.functions[main].tag))?;
        Ok(Run { value, resources, cells_allocated: heap.allocated })
    }
}

impl Machine<'_> {
    fn pop(&mut self) -> Word {
        self.stack.pop().expect("the translation keeps the stack balanced")
    }

    /// The word that `key` means when the stack has `height` words.
    fn item(&self, key: Key, height: usize) -> Word {
        match key {
            Key::Stack(offset) => self.stack[height - 1 - offset],
            Key::Constant(value) => Word::Value(value),
            Key::Own => Word::Region(self.highest),
        }
    }

    fn execute(&mut self, instruction: &Instruction) -> Result<Next, Fault> {
        let height = self.stack.len();
        match instruction {
            Instruction::DecRegion => {
                self.heap.release_above(self.kept);
                self.highest = self.kept;
            }
            Instruction::PopCont => {
                let value = self.pop();
                let Some(Word::Code(address)) = self.stack.pop() else {
                    return Ok(Next::Stop(value.value()));
                };
                self.kept = self.pop().region();
                self.stack.push(value);
                return Ok(Next::Sequence(address));
            }
            Instruction::PushCont(address) => {
                self.stack.extend([Word::Region(self.kept), Word::Code(*address)]);
                self.kept = self.highest;
            }
            Instruction::Copy => {
                let (value, region) = (self.pop().value(), self.pop().region());
                self.stack.push(Word::Value(self.heap.copy(value, region)?));
            }
            Instruction::Reuse => {
                let value = self.pop().value();
                self.stack.push(Word::Value(self.heap.reuse(value)?));
            }
            Instruction::Call(address) => {
                self.highest += 1;
                return Ok(Next::Sequence(*address));
            }
            Instruction::PrimOp(primitive) => {
                let (left, right) = (self.pop().value(), self.pop().value());
                self.stack.push(Word::Value(Value::operate(*primitive, left, right)?));
            }
            Instruction::Match { subject, destroys, targets } => {
                let value = self.item(Key::Stack(*subject), height).value();
                let (position, fields) = self.heap.select(value, targets.iter().map(|it| it.0))?;
                self.stack.extend(fields.iter().rev().map(|&it| Word::Value(it)));
                destroys.then(|| self.heap.destroy(value)).transpose()?;
                return Ok(Next::Sequence(targets[position].1));
            }
            Instruction::BuildEnv(keys) => {
                keys.iter().rev().for_each(|&it| self.stack.push(self.item(it, height)))
            }
            Instruction::BuildCls { constructor, fields, region } => {
                let fields = fields.iter().map(|&it| self.item(it, height).value()).collect();
                let cell =
                    self.heap.build(*constructor, fields, self.item(*region, height).region())?;
                self.stack.push(Word::Value(cell));
            }
            Instruction::Slide { kept, dropped } => {
                drop(self.stack.drain(height - kept - dropped..height - kept))
            }
            Instruction::Fail(message) => return Err(Fault::NoMatch(*message)),
        }
        Ok(Next::Instruction)
    }
}
