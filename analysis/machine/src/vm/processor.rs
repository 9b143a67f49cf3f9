//! The loop that runs instructions. Everything that it calls is inlined, so that its state stays
//! in the registers of the host.

use super::Tally;
use super::heap::remember;
use crate::code::{Arm, Code, Instruction, Markers, Move, Offset, Operand, Register, Span};
use crate::ledger::Ledger;
use crate::stg::{ClosureId, SiteId, Stg, UseId};
use crate::word::{Header, Kind, Word};

/// Why the processor has stopped. It has gone past the instruction at fault.
#[derive(Clone, Copy)]
pub(super) enum Interrupt {
    /// The instruction must run again after a collection.
    NurseryFull,
    /// This closure is about to start.
    StackFull(ClosureId),
    /// The instruction is a primitive that needs the slow path.
    Operation,
    Raise(Word),
    Halt,
    Spent(Header),
    Loop,
    /// This closure is about to start, and its step is not counted yet.
    OutOfFuel(ClosureId),
    IllTyped,
    OutOfRange,
    NoAlternative,
    Opaque,
    WrongMarkers,
}

pub(super) type Step<T = ()> = Result<T, Interrupt>;

/// With `VERIFY`, it counts demands and checks marker intervals.
pub(super) struct Processor<'p, 'a, const VERIFY: bool> {
    pub(super) code: &'a Code,
    pub(super) stg: &'a Stg,
    pub(super) instructions: &'a [Instruction],
    pub(super) stack: &'p mut [Word],
    /// The highest place at which a frame may start.
    pub(super) stack_limit: usize,
    pub(super) heap: &'p mut [Word],
    pub(super) top: usize,
    pub(super) limit: usize,
    /// Where the old generation starts.
    pub(super) old: usize,
    pub(super) remembered: &'p mut Vec<usize>,
    pub(super) next: usize,
    pub(super) frame: usize,
    pub(super) fuel: u64,
    pub(super) tally: &'p mut Tally,
    pub(super) ledger: &'p mut Ledger<'a>,
}

impl<const VERIFY: bool> Processor<'_, '_, VERIFY> {
    #[inline(always)]
    pub(super) fn run(&mut self) -> Interrupt {
        loop {
            if let Err(interrupt) = self.step() {
                return interrupt;
            }
        }
    }

    #[inline(always)]
    fn step(&mut self) -> Step {
        let instruction = &self.instructions[self.next];
        self.next += 1;
        match *instruction {
            Instruction::Move { to, from } => self.set(to, self.get(from)),
            Instruction::Allocate { to, header, fields, is_cell } => {
                let fields = &self.code[fields];
                let address = self.reserve(header, fields.len())?;
                for (slot, &field) in (address + 1..).zip(fields) {
                    self.heap[slot] = self.get(field);
                }
                self.tally.cells += u64::from(is_cell || !VERIFY);
                self.set(to, Word::object(address, header.kind()));
            }
            Instruction::Overwrite { to, cell, header, fields } => {
                let fields = &self.code[fields];
                let address = if VERIFY {
                    self.reserve(header, fields.len())?
                } else {
                    self.get(cell).address()
                };
                self.heap[address] = header.word();
                for (slot, &field) in (address + 1..).zip(fields) {
                    self.store(slot, self.get(field));
                }
                self.tally.cells_reused += 1;
                self.set(to, Word::object(address, Kind::CONSTRUCTOR));
            }
            Instruction::Count { to, header, target } => {
                let counter = self.counter(header, self.get(target))?;
                self.set(to, counter);
            }
            Instruction::Patch { object, field, value } => {
                let slot = self.register(object).address() + 1 + usize::from(field);
                self.store(slot, self.get(value));
            }
            Instruction::Unpack { closure, count } => {
                let first = self.frame + usize::from(closure) + 1;
                self.unpack(self.register(closure).address() + 1, first, count.into());
            }

            Instruction::Evaluate { value, frame } => {
                self.note_use();
                match self.resolve(self.get(value))? {
                    value if value.is_value() => {
                        self.set(frame.result, value);
                        self.switch_if_next();
                    }
                    thunk => {
                        self.push_frame(frame);
                        self.enter_thunk(thunk, Markers::None)?;
                    }
                }
            }
            Instruction::Call { callee, entry, moves, frame } => {
                self.note_use();
                self.make_moves(moves);
                self.push_frame(frame);
                self.enter(callee, entry)?;
            }
            Instruction::Apply { function, count, moves, frame } => {
                self.note_use();
                let function = self.get(function);
                self.make_moves(moves);
                self.push_frame(frame);
                self.apply(function, count.into(), Markers::None)?;
            }
            Instruction::Return { value, markers } => self.give(self.get(value), markers)?,
            Instruction::TailEvaluate { value, markers } => {
                self.note_use();
                match self.resolve(self.get(value))? {
                    value if value.is_value() => self.give(value, markers)?,
                    thunk => self.enter_thunk(thunk, markers)?,
                }
            }
            Instruction::TailCall { callee, entry, moves } => {
                self.note_use();
                self.make_moves(moves);
                self.enter(callee, entry)?;
            }
            Instruction::TailApply { function, count, moves, markers } => {
                self.note_use();
                let function = self.get(function);
                self.make_moves(moves);
                self.apply(function, count.into(), markers)?;
            }
            Instruction::Resume { count, markers } => {
                if VERIFY {
                    self.tally.at = self.register(count + 1).number() as u32;
                }
                self.apply(self.register(count), count.into(), markers)?;
            }

            Instruction::Jump { moves, target } => {
                self.make_moves(moves);
                self.jump(target);
            }
            Instruction::Switch { value, first, arms, default } => {
                self.switch(self.get(value), first, arms, default);
            }
            Instruction::IfEqual { left, right, then, otherwise } => {
                let (left, right) = (self.get(left), self.get(right));
                // A small number equals no large one.
                if !left.is_small() && !right.is_small() {
                    return Err(Interrupt::Operation);
                }
                self.branch(left == right, then, otherwise);
            }
            Instruction::IfLess { left, right, then, otherwise } => {
                let (left, right) = self.numbers(self.get(left), self.get(right))?;
                self.branch(left < right, then, otherwise);
            }
            Instruction::If { primitive, left, right, then, otherwise } => {
                let holds = self.compare(primitive, self.get(left), self.get(right))?;
                self.branch(holds, then, otherwise);
            }

            Instruction::Add { primitive, to, left, right, site } => {
                let (left, right) = (self.get(left), self.get(right));
                let sum = match (left.0 as i64).checked_add((right.0 ^ 1) as i64) {
                    Some(sum) if left.0 & right.0 & 1 == 1 => Word(sum as u64),
                    _ => self.integral(primitive, left, right, site)?,
                };
                self.set(to, sum);
            }
            Instruction::Subtract { primitive, to, left, right, site } => {
                let (left, right) = (self.get(left), self.get(right));
                let difference = match (left.0 as i64).checked_sub((right.0 ^ 1) as i64) {
                    Some(difference) if left.0 & right.0 & 1 == 1 => Word(difference as u64),
                    _ => self.integral(primitive, left, right, site)?,
                };
                self.set(to, difference);
            }
            Instruction::Compute { primitive, to, left, right, site } => {
                let result = self.compute(primitive, self.get(left), self.get(right), site)?;
                self.set(to, result);
            }
            Instruction::Read { to, array, index } => {
                let slot = self.element(Kind::ARRAY, self.get(array), self.get(index))?;
                self.set(to, self.heap[slot]);
            }
            Instruction::Write { array, index, value } => {
                let slot = self.element(Kind::ARRAY, self.get(array), self.get(index))?;
                self.store(slot, self.get(value));
            }
            Instruction::Perform { .. } => return Err(Interrupt::Operation),

            Instruction::Raise { exception } => return Err(Interrupt::Raise(self.get(exception))),
            Instruction::NoAlternative => return Err(Interrupt::NoAlternative),
            Instruction::Opaque => return Err(Interrupt::Opaque),
            Instruction::Halt => return Err(Interrupt::Halt),
        }
        Ok(())
    }

    #[inline(always)]
    fn get(&self, operand: Operand) -> Word {
        self.stack[operand.slot(self.frame)]
    }

    #[inline(always)]
    fn register(&self, register: Register) -> Word {
        self.stack[self.frame + usize::from(register)]
    }

    #[inline(always)]
    fn set(&mut self, register: Register, value: Word) {
        self.stack[self.frame + usize::from(register)] = value;
    }

    #[inline(always)]
    fn make_moves(&mut self, moves: Span<Move>) {
        for &Move { to, from } in &self.code[moves] {
            self.set(to, self.get(from));
        }
    }

    /// Copies words from the heap to the top of the stack, and perhaps a few more.
    #[inline(always)]
    pub(super) fn unpack(&mut self, from: usize, to: usize, count: usize) {
        // One copy of a fixed size is faster than a loop. The stack has a margin for the excess.
        if count <= 4
            && let Some(words) = self.heap.get(from..from + 4)
        {
            return self.stack[to..to + 4].copy_from_slice(words);
        }
        self.copy_to_stack(from, to, count);
    }

    #[inline(always)]
    pub(super) fn copy_to_stack(&mut self, from: usize, to: usize, count: usize) {
        self.stack[to..to + count].copy_from_slice(&self.heap[from..from + count]);
    }

    #[inline(always)]
    fn jump(&mut self, offset: Offset) {
        self.next = self.next - 1 + offset as usize;
    }

    #[inline(always)]
    fn branch(&mut self, holds: bool, then: Offset, otherwise: Offset) {
        self.jump(if holds { then } else { otherwise });
    }

    /// Most values are examined as soon as they arrive, and a test for that costs less than the
    /// jump to an unknown instruction.
    #[inline(always)]
    pub(super) fn switch_if_next(&mut self) {
        if let Instruction::Switch { value, first, arms, default } = self.instructions[self.next] {
            self.next += 1;
            self.switch(self.get(value), first, arms, default);
        }
    }

    #[inline(always)]
    fn switch(&mut self, value: Word, first: i32, arms: Span<Arm>, default: Offset) {
        let (number, key) = if value.is_small() {
            (value.number(), value)
        } else {
            let header = self.header(value);
            (header.tag().into(), header.shape())
        };
        match self.code[arms].get((number - i64::from(first)) as usize) {
            Some(arm) if arm.key == key => {
                for load in &self.code[arm.loads] {
                    self.set(load.to, self.heap[value.address() + 1 + usize::from(load.field)]);
                }
                self.inspect(value, Some(arm.release));
                self.jump(arm.target);
            }
            _ => {
                self.inspect(value, None);
                self.jump(default);
            }
        }
    }

    /// See Note [Released cells].
    #[inline(always)]
    fn inspect(&mut self, value: Word, alternative: Option<SiteId>) {
        if VERIFY && !value.is_small() && self.header(value).kind() == Kind::CONSTRUCTOR {
            let (header, at) = (self.header(value), UseId(self.tally.at));
            if let Some(site) = self.ledger.inspect(SiteId(header.origin()), alternative, at) {
                let released =
                    Header::new(header.kind(), header.size() as u16, header.tag(), site.0);
                self.heap[value.address()] = released.word();
            }
        }
    }

    #[inline(always)]
    pub(super) fn header(&self, object: Word) -> Header {
        Header::of(self.heap[object.address()])
    }

    /// The address of a new object with `size` fields, for the caller to fill.
    #[inline(always)]
    pub(super) fn reserve(&mut self, header: Header, size: usize) -> Step<usize> {
        let address = self.top;
        if address + size >= self.limit {
            std::hint::cold_path();
            return Err(Interrupt::NurseryFull);
        }
        self.top += size + 1;
        self.heap[address] = header.word();
        Ok(address)
    }

    /// Overwrites a field of an object that may be old.
    #[inline(always)]
    pub(super) fn store(&mut self, slot: usize, value: Word) {
        self.heap[slot] = value;
        if slot >= self.old && !value.is_small() && value.address() < self.old {
            std::hint::cold_path();
            remember(self.remembered, slot);
        }
    }

    /// The position of an element of an array or a text.
    #[inline(always)]
    pub(super) fn element(&self, kind: Kind, row: Word, index: Word) -> Step<usize> {
        if row.is_small() || self.header(row).kind() != kind {
            return Err(Interrupt::IllTyped);
        }
        // Both are small numbers, whose order is that of their words; a negative one is huge.
        if !index.is_small() || index.0 >= self.heap[row.address() + 1].0 {
            return Err(Interrupt::OutOfRange);
        }
        Ok(row.address() + 2 + index.number() as usize)
    }

    /// `target` behind a counter: see Note [Counting demands].
    #[inline(always)]
    fn counter(&mut self, header: Header, target: Word) -> Step<Word> {
        let mut link = target;
        while !link.is_value() && self.header(link).kind() == Kind::COUNTER {
            if self.header(link).origin() == header.origin() {
                return Ok(target);
            }
            link = self.heap[link.address() + 1];
        }
        let address = self.reserve(header, 2)?;
        self.heap[address + 1] = target;
        self.heap[address + 2] = Word::ZERO;
        Ok(Word::object(address, Kind::COUNTER))
    }

    #[inline(always)]
    fn note_use(&mut self) {
        if VERIFY && let at @ 1.. = self.code.notes[self.next - 1].at.0 {
            self.tally.at = at;
        }
    }
}
