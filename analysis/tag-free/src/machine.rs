//! The machine's transitions.

mod collection;
mod operations;

use smallvec::SmallVec;
use thunkwise_machine::{Outcome, Primitives, World};

use crate::audit::Audit;
use crate::code::{Atom, Callee, Closure, Code, Instruction, Slot};
use crate::heap::{Heap, Word};
use crate::roots::Roots;
use crate::show::Printer;
use crate::types::TypeHeap;
use crate::{Options, Pace, Report, Stats};

type Words = SmallVec<[Word; 8]>;

/// Each frame is counted as this many words besides its slots.
const FRAME_WORDS: usize = 3;

struct Frame {
    function: usize,
    /// The next instruction, or under the top the one that waits.
    place: usize,
    /// Where its slots start in the stack.
    base: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Constant {
    Unused,
    Computing,
    Known(Word),
}

struct Machine<'a, 'w> {
    code: &'a Code,
    options: &'a Options,
    primitives: Primitives<'w>,
    heap: Heap,
    types: TypeHeap,
    stack: Vec<Word>,
    frames: Vec<Frame>,
    /// The base of the top frame.
    base: usize,
    constants: Vec<Constant>,
    roots: Roots,
    audit: Option<Audit>,
    /// The size of the two heaps at which the next collection is due.
    threshold: usize,
    stats: Stats,
}

pub(crate) fn run(code: &Code, options: &Options, world: &mut dyn World) -> Report {
    let mut machine = Machine {
        code,
        options,
        primitives: Primitives::new(world, options.max_heap),
        heap: Heap::new(0),
        types: TypeHeap::default(),
        stack: Vec::new(),
        frames: Vec::new(),
        base: 0,
        constants: vec![Constant::Unused; code.constants.len()],
        roots: Roots::new(options.strengthening),
        audit: options.verify.then(Audit::default),
        threshold: 0,
        stats: Stats::default(),
    };
    let mut outcome = machine.evaluate().map_or_else(|stop| stop, Outcome::Returned);
    if let Err(failure) = machine.primitives.finish()
        && matches!(outcome, Outcome::Returned(_) | Outcome::Exited(0))
    {
        outcome = failure;
    }
    Report { outcome, stats: machine.stats }
}

impl<'a> Machine<'a, '_> {
    fn evaluate(&mut self) -> Result<String, Outcome> {
        self.start_constant(0)?;
        while !self.frames.is_empty() {
            if self.heap.words.len() + self.types.len() >= self.threshold {
                self.collect()?;
            }
            if self.options.max_steps == Some(self.stats.steps) {
                return Err(Outcome::StepLimit(self.stats.steps));
            }
            self.stats.steps += 1;
            self.step()?;
        }
        if self.options.pace != Pace::Never {
            self.collect()?;
        }
        let Constant::Known(result) = self.constants[0] else {
            unreachable!("the entry has returned")
        };
        let ty = self.types.build(&self.code.constants[0].ty, &|_| 0);
        let mut printer =
            Printer { heap: &self.heap, types: &mut self.types, layouts: &self.code.layouts };
        printer
            .show(result, ty, self.options.max_heap)
            .ok_or(Outcome::HeapLimit(self.options.max_heap))
    }

    fn step(&mut self) -> Result<(), Outcome> {
        let Some(instruction) = self.instruction() else { return Ok(()) };
        let (target, value) = match instruction {
            Instruction::Move { target, source } => (target, self.read(source)),
            Instruction::Type { target, ty } => {
                (target, self.types.build(ty, &|slot| self.stack[self.base + slot]))
            }
            Instruction::Allocate { target, words } => {
                (target, self.allocate(&self.read_all(words)))
            }
            Instruction::Load { target, cell, offset } => {
                (target, self.heap.at(self.read(cell))[*offset])
            }
            Instruction::Compute { target, primitive, operands, result } => {
                (target, self.compute(*primitive, operands, *result)?)
            }
            Instruction::Access { target, primitive, operands } => {
                (target, self.access(*primitive, &self.read_all(operands))?)
            }
            Instruction::Cast { target, source, from, to } => (
                target,
                self.cast(
                    self.read(source),
                    self.stack[self.base + from],
                    self.stack[self.base + to],
                )?,
            ),
            Instruction::Constant { target, index } => match self.constants[*index] {
                Constant::Known(value) => (target, value),
                Constant::Computing => return Err(Outcome::Loop),
                Constant::Unused => return self.start_constant(*index),
            },
            Instruction::Close(closures) => return self.close(closures),
            Instruction::Call { target, callee, arguments, .. } => {
                return self.call(*callee, arguments, target.is_none());
            }
            Instruction::Return(value) => return self.give_back(self.read(value)),
            Instruction::Raise(exception) => return self.raise(self.read(exception)),
            Instruction::Goto(label) => return self.go_to(*label),
            Instruction::Switch { subject, layout, branches, default } => {
                let subject = self.read(subject);
                let key = layout
                    .as_ref()
                    .map_or(subject, |it| it.constructor(subject, &self.heap) as Word);
                return self
                    .go_to(branches.iter().find(|it| it.0 == key).map_or(*default, |it| it.1));
            }
            Instruction::Stop(reason) => return Err(Outcome::Failed((*reason).into())),
        };
        self.write(*target, value);
        self.advance()
    }

    fn instruction(&self) -> Option<&'a Instruction> {
        self.frames
            .last()
            .map(|frame| &self.code.functions[frame.function].instructions[frame.place])
    }

    fn read(&self, atom: &Atom) -> Word {
        match *atom {
            Atom::Slot(slot) => self.stack[self.base + slot],
            Atom::Word(word) => word,
        }
    }

    fn read_all(&self, atoms: &[Atom]) -> Words {
        atoms.iter().map(|atom| self.read(atom)).collect()
    }

    fn write(&mut self, slot: Slot, value: Word) {
        self.stack[self.base + slot] = value;
    }

    fn advance(&mut self) -> Result<(), Outcome> {
        self.frames.last_mut().into_iter().for_each(|frame| frame.place += 1);
        Ok(())
    }

    fn go_to(&mut self, label: usize) -> Result<(), Outcome> {
        if let Some(frame) = self.frames.last_mut() {
            frame.place = self.code.functions[frame.function].labels[label];
        }
        Ok(())
    }

    fn allocate(&mut self, words: &[Word]) -> Word {
        self.stats.cells_allocated += 1;
        if let Some(audit) = &mut self.audit {
            audit.note(self.heap.words.len(), words.len());
        }
        self.heap.allocate(words)
    }

    /// The addresses are given out first, so that the closures can hold each other.
    fn close(&mut self, closures: &[Closure]) -> Result<(), Outcome> {
        let mut address = self.heap.next_address();
        for closure in closures {
            self.write(closure.target, address);
            address += 1 + closure.captured.len() as Word;
        }
        for closure in closures {
            let captured = closure.captured.iter().map(|slot| self.stack[self.base + slot]);
            let words: Words = [closure.function as Word].into_iter().chain(captured).collect();
            self.allocate(&words);
        }
        self.advance()
    }

    fn call(
        &mut self,
        callee: Callee,
        arguments: &[Atom],
        is_tail_call: bool,
    ) -> Result<(), Outcome> {
        let arguments = self.read_all(arguments);
        let (function, closure) = match callee {
            Callee::Function(function) => (function, None),
            Callee::Closure(closure) => {
                (self.heap.at(self.read(&closure))[0] as usize, Some(self.read(&closure)))
            }
        };
        if is_tail_call {
            self.pop();
        }
        self.push(function)?;
        let frame = &mut self.stack[self.base..];
        frame[..arguments.len()].copy_from_slice(&arguments);
        let captured = closure.map_or(&[][..], |closure| &self.heap.at(closure)[1..]);
        for (&slot, &word) in self.code.functions[function].captures.iter().zip(captured) {
            frame[slot] = word;
        }
        Ok(())
    }

    fn start_constant(&mut self, index: usize) -> Result<(), Outcome> {
        self.constants[index] = Constant::Computing;
        self.push(self.code.constants[index].function)
    }

    fn push(&mut self, function: usize) -> Result<(), Outcome> {
        self.base = self.stack.len();
        self.frames.push(Frame { function, place: 0, base: self.base });
        self.stack.resize(self.base + self.code.functions[function].slots.len(), 0);
        self.stats.peak_stack = self.stats.peak_stack.max(self.stack_words() as u64);
        self.require_room(self.stack_words())
    }

    fn pop(&mut self) {
        self.frames.pop();
        self.stack.truncate(self.base);
        self.base = self.frames.last().map_or(0, |frame| frame.base);
    }

    fn stack_words(&self) -> usize {
        self.stack.len() + FRAME_WORDS * self.frames.len()
    }

    fn require_room(&self, words: usize) -> Result<(), Outcome> {
        let limit = self.options.max_heap;
        if words as u64 > limit / 8 { Err(Outcome::HeapLimit(limit)) } else { Ok(()) }
    }

    fn give_back(&mut self, value: Word) -> Result<(), Outcome> {
        self.pop();
        match self.instruction() {
            Some(Instruction::Call { target: Some(target), .. }) => self.write(*target, value),
            Some(Instruction::Constant { target, index }) => {
                self.constants[*index] = Constant::Known(value);
                self.write(*target, value);
            }
            _ => self.constants[0] = Constant::Known(value),
        }
        self.advance()
    }

    fn raise(&mut self, exception: Word) -> Result<(), Outcome> {
        loop {
            self.pop();
            match self.instruction().ok_or(Outcome::Uncaught)? {
                Instruction::Call { handler: Some((slot, label)), .. } => {
                    self.write(*slot, exception);
                    return self.go_to(*label);
                }
                Instruction::Constant { index, .. } => self.constants[*index] = Constant::Unused,
                _ => {}
            }
        }
    }
}
