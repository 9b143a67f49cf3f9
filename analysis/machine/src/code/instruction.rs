//! The instructions, and what each reads, writes and leads to.

use smallvec::SmallVec;
use thunkwise_core::Primitive;

use super::{Address, Arm, Code, Markers, Move, Span};
use crate::stg::{Atom, ClosureId, SiteId, Stg};
use crate::word::Header;

/// A slot of the current frame.
pub(crate) type Register = u16;

/// How far ahead a jump goes. Code never jumps back: a loop is a tail call.
pub(crate) type Offset = u32;

/// A register or, if negative, a constant. Constants lie at the bottom of the stack, so one load
/// fetches either.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Operand(i32);

impl Operand {
    pub(super) fn register(register: Register) -> Operand {
        Operand(register.into())
    }

    pub(super) fn constant(index: usize) -> Operand {
        Operand(!(index as i32))
    }

    pub(super) fn of_constant(stg: &Stg, atom: Atom) -> Operand {
        match atom {
            Atom::Global(global) => Operand::constant(global.index()),
            Atom::Literal(literal) => Operand::constant(stg.globals.len() + literal.index()),
            Atom::Variable(_) => Operand::register(Register::MAX),
        }
    }

    pub(super) fn as_register(self) -> Option<Register> {
        self.0.try_into().ok()
    }

    pub(crate) fn as_constant(self) -> Option<usize> {
        (!self.0).try_into().ok()
    }

    /// Its position in the stack, when the current frame starts at `frame`.
    #[inline(always)]
    pub(crate) fn slot(self, frame: usize) -> usize {
        let offset = self.0 as usize;
        std::hint::select_unpredictable(self.0 < 0, !offset, frame.wrapping_add(offset))
    }
}

/// What a call leaves on the stack: the first `size` registers, and a return address above them.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
pub(crate) struct Frame {
    pub(crate) size: u16,
    pub(crate) result: Register,
}

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum Instruction {
    Move { to: Register, from: Operand },
    /// `is_cell` is false for an object that only serves to verify.
    Allocate { to: Register, header: Header, fields: Span<Operand>, is_cell: bool },
    /// Builds a constructor in the place of `cell`: see Note [Released cells].
    Overwrite { to: Register, cell: Operand, header: Header, fields: Span<Operand> },
    /// Allocates a counter, unless `target` has one of that site: see Note [Counting demands].
    Count { to: Register, header: Header, target: Operand },
    /// Sets a field of a new object, to tie a knot, or of a released one, to empty it.
    Patch { object: Register, field: u16, value: Operand },
    /// Copies the free variables of the function in `closure` to the registers after it.
    Unpack { closure: Register, count: u16 },

    Evaluate { value: Operand, frame: Frame },
    Call { callee: ClosureId, entry: Address, moves: Span<Move>, frame: Frame },
    Apply { function: Operand, count: u16, moves: Span<Move>, frame: Frame },
    Return { value: Operand, markers: Markers },
    TailEvaluate { value: Operand, markers: Markers },
    TailCall { callee: ClosureId, entry: Address, moves: Span<Move> },
    TailApply { function: Operand, count: u16, moves: Span<Move>, markers: Markers },
    /// Applies the function in register `count` to the registers before it.
    Resume { count: u16, markers: Markers },

    Jump { moves: Span<Move>, target: Offset },
    /// Takes arm number `n - first` for the constructor or small number `n`, if its key matches.
    Switch { value: Operand, first: i32, arms: Span<Arm>, default: Offset },
    IfEqual { left: Operand, right: Operand, then: Offset, otherwise: Offset },
    IfLess { left: Operand, right: Operand, then: Offset, otherwise: Offset },
    If { primitive: Primitive, left: Operand, right: Operand, then: Offset, otherwise: Offset },

    Add { primitive: Primitive, to: Register, left: Operand, right: Operand, site: SiteId },
    Subtract { primitive: Primitive, to: Register, left: Operand, right: Operand, site: SiteId },
    /// A primitive without effect. One that has one operand is given it twice.
    Compute { primitive: Primitive, to: Register, left: Operand, right: Operand, site: SiteId },
    Read { to: Register, array: Operand, index: Operand },
    Write { array: Operand, index: Operand, value: Operand },
    /// A primitive with an effect. Its result is not yet in a `Box`.
    Perform { primitive: Primitive, to: Register, operands: Span<Operand>, site: SiteId },

    Raise { exception: Operand },
    NoAlternative,
    Opaque,
    Halt,
}

impl Instruction {
    /// The frame that it leaves, if it is a call that returns here.
    pub(super) fn frame(self) -> Option<Frame> {
        use Instruction::*;
        match self {
            Evaluate { frame, .. } | Call { frame, .. } | Apply { frame, .. } => Some(frame),
            _ => None,
        }
    }

    /// The moves that it makes, in order, after reading its other operands.
    pub(super) fn moves(self) -> Span<Move> {
        use Instruction::*;
        match self {
            Call { moves, .. }
            | Apply { moves, .. }
            | TailCall { moves, .. }
            | TailApply { moves, .. }
            | Jump { moves, .. } => moves,
            _ => Span::EMPTY,
        }
    }

    /// The register that it sets, other than by a move, a load or a return.
    pub(crate) fn destination(self) -> Option<Register> {
        use Instruction::*;
        match self {
            Move { to, .. }
            | Allocate { to, .. }
            | Overwrite { to, .. }
            | Count { to, .. }
            | Add { to, .. }
            | Subtract { to, .. }
            | Compute { to, .. }
            | Read { to, .. }
            | Perform { to, .. } => Some(to),
            _ => None,
        }
    }

    /// Whether the collector may run before it.
    pub(super) fn may_collect(self) -> bool {
        use Instruction::*;
        matches!(
            self,
            Allocate { .. }
                | Overwrite { .. }
                | Count { .. }
                | Add { .. }
                | Subtract { .. }
                | Compute { .. }
                | Perform { .. }
        )
    }

    /// The closure that it calls or allocates.
    pub(crate) fn closure(self) -> Option<ClosureId> {
        match self {
            Instruction::Call { callee, .. } | Instruction::TailCall { callee, .. } => Some(callee),
            Instruction::Allocate { header, .. } if header.kind().has_code() => {
                Some(ClosureId(header.origin()))
            }
            _ => None,
        }
    }

    pub(super) fn for_each_target(&mut self, mut visit: impl FnMut(&mut Offset)) {
        use Instruction::*;
        match self {
            Jump { target, .. } | Switch { default: target, .. } => visit(target),
            IfEqual { then, otherwise, .. }
            | IfLess { then, otherwise, .. }
            | If { then, otherwise, .. } => [then, otherwise].into_iter().for_each(visit),
            _ => {}
        }
    }

    /// Whether the next instruction follows it.
    pub(super) fn falls_through(self) -> bool {
        use Instruction::*;
        self.frame().is_some()
            || self.destination().is_some()
            || matches!(self, Patch { .. } | Unpack { .. } | Write { .. })
    }
}

impl Code {
    /// What `instruction` reads, apart from its moves.
    pub(crate) fn operands(&self, instruction: Instruction) -> SmallVec<[Operand; 4]> {
        use Instruction::*;
        let list = SmallVec::from_slice;
        match instruction {
            Move { from: only, .. }
            | Count { target: only, .. }
            | Evaluate { value: only, .. }
            | Apply { function: only, .. }
            | Return { value: only, .. }
            | TailEvaluate { value: only, .. }
            | TailApply { function: only, .. }
            | Switch { value: only, .. }
            | Raise { exception: only } => list(&[only]),
            Allocate { fields: all, .. } | Perform { operands: all, .. } => list(&self[all]),
            Overwrite { cell, fields, .. } => [cell].iter().chain(&self[fields]).copied().collect(),
            Patch { object, value, .. } => list(&[Operand::register(object), value]),
            Unpack { closure, .. } => list(&[Operand::register(closure)]),
            Compute { primitive, left, .. } if primitive.operands().len() == 1 => list(&[left]),
            IfEqual { left, right, .. }
            | IfLess { left, right, .. }
            | If { left, right, .. }
            | Add { left, right, .. }
            | Subtract { left, right, .. }
            | Compute { left, right, .. }
            | Read { array: left, index: right, .. } => list(&[left, right]),
            Write { array, index, value } => list(&[array, index, value]),
            Call { .. } | TailCall { .. } | Jump { .. } | Resume { .. } => list(&[]),
            NoAlternative | Opaque | Halt => list(&[]),
        }
    }

    /// The constants that `instruction` reads.
    pub(crate) fn constants_read(&self, instruction: Instruction) -> impl Iterator<Item = usize> {
        let moved = self[instruction.moves()].iter().map(|it| it.from);
        self.operands(instruction).into_iter().chain(moved).filter_map(Operand::as_constant)
    }

    /// Visits the instructions of the same routine that may follow the one at `address`.
    pub(crate) fn for_each_successor(&self, address: Address, mut visit: impl FnMut(Address)) {
        let mut instruction = self.instructions[address as usize];
        instruction.for_each_target(|offset| visit(address + *offset));
        if let Instruction::Switch { arms, .. } = instruction {
            self[arms].iter().for_each(|arm| visit(address + arm.target));
        }
        if instruction.falls_through() {
            visit(address + 1);
        }
        if let handler @ 1.. = self.notes[address as usize].handler {
            visit(address + handler);
        }
    }
}
