//! The code store of the virtual machine. It is built and verified once, and never changes.

mod generate;
mod instruction;
mod markers;
mod moves;
mod print;
mod verifier;

use std::marker::PhantomData;
use std::ops::Index;

use crate::LoadError;
use crate::stg::{ClosureId, SiteId, Stg, UseId};
use crate::word::{Header, Kind, Word};

pub(crate) use instruction::{Frame, Instruction, Offset, Operand, Register};
pub(crate) use markers::Markers;

/// The position of an instruction.
pub(crate) type Address = u32;

#[derive(Default)]
pub(crate) struct Code {
    pub(crate) instructions: Vec<Instruction>,
    /// What the collector and the verifying machine need to know of each instruction.
    pub(crate) notes: Vec<Note>,
    /// One for each closure of the STG program.
    pub(crate) routines: Vec<Routine>,
    /// What constant operands name: the globals, the literals, then closures that capture nothing.
    pub(crate) constants: Vec<Constant>,
    operands: Vec<Operand>,
    registers: Vec<Register>,
    moves: Vec<Move>,
    arms: Vec<Arm>,
    loads: Vec<Load>,
    /// No frame has more registers, and no call more arguments.
    pub(crate) widest: usize,
    /// No instruction allocates an object with more fields.
    pub(crate) largest: usize,
}

/// The code of one closure. A function finds its arguments in the first registers and itself in
/// the next; a thunk finds its fields there.
#[derive(Clone, Copy, Default)]
pub(crate) struct Routine {
    /// Where it starts under each number of [`Markers`], or 0 if it never does.
    pub(crate) entries: [Address; 3],
    /// How many registers are set when it starts.
    pub(crate) inputs: u16,
    /// For a selector, the number of the constructor that it expects.
    pub(crate) selects_from: u16,
}

pub(crate) enum Constant {
    Object(Header, Span<Operand>),
    Literal(crate::stg::LiteralId),
}

#[derive(Clone, Copy)]
pub(crate) struct Note {
    /// For a call, the registers that are read after it. For an instruction that may allocate,
    /// those that it or later ones read.
    pub(crate) live: Span<Register>,
    pub(crate) at: UseId,
    /// Where a call goes on if it raises an exception, or 0.
    pub(crate) handler: Offset,
}

impl Note {
    const NONE: Note = Note { live: Span::EMPTY, at: UseId::CALLER, handler: 0 };
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Move {
    pub(crate) to: Register,
    pub(crate) from: Operand,
}

/// One alternative of a `Switch`.
#[derive(Clone, Copy)]
pub(crate) struct Arm {
    /// The small number or the [`Header::shape`] that it matches.
    pub(crate) key: Word,
    pub(crate) target: Offset,
    pub(crate) loads: Span<Load>,
    /// The site that releases the matched cell, or [`SiteId::NONE`](crate::stg::SiteId::NONE).
    pub(crate) release: crate::stg::SiteId,
}

#[derive(Clone, Copy)]
pub(crate) struct Load {
    pub(crate) to: Register,
    pub(crate) field: u16,
}

/// A list of operands or the like, which the code store holds.
#[derive(Clone, Copy)]
pub(crate) struct Span<T> {
    start: u32,
    end: u32,
    item: PhantomData<T>,
}

impl<T> Span<T> {
    const EMPTY: Span<T> = Span { start: 0, end: 0, item: PhantomData };

    fn add(pool: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> Span<T> {
        let start = pool.len() as u32;
        pool.extend(items);
        Span { start, end: pool.len() as u32, item: PhantomData }
    }

    #[inline(always)]
    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

macro_rules! pools {
    ($($pool:ident of $item:ty),*) => {$(
        impl Index<Span<$item>> for Code {
            type Output = [$item];

            #[inline(always)]
            fn index(&self, span: Span<$item>) -> &[$item] {
                &self.$pool[span.range()]
            }
        }
    )*};
}

pools!(operands of Operand, registers of Register, moves of Move, arms of Arm, loads of Load);

impl Code {
    /// Where the value of the entry is returned to.
    pub(crate) const HALT: Address = 1;
    /// Where a run starts.
    pub(crate) const START: Address = 2;

    pub(crate) fn compile(stg: &Stg) -> Result<Code, LoadError> {
        let (mut code, drafts) = generate::generate(stg)?;
        code.add_stubs(stg);
        let versions = markers::link(&mut code, &drafts, stg);
        verifier::verify(&code, &versions).map_err(|(closure, fault)| LoadError::IllFormed {
            definition: stg[stg[closure].site].definition,
            fault,
        })?;
        Ok(code)
    }

    /// Where a function is returned to when `count` arguments wait for it.
    #[inline(always)]
    pub(crate) fn resume(count: usize, markers: Markers) -> Address {
        (4 + 2 * (3 * count + markers as usize)) as Address
    }

    /// A return address follows a call, whose note describes the frame. So each stub that is
    /// returned to comes after a placeholder with such a note.
    fn add_stubs(&mut self, stg: &Stg) {
        let value = Operand::of_constant(stg, stg.entry.0);
        self.push(Instruction::Opaque, Note::NONE);
        self.push(Instruction::Halt, Note::NONE);
        let start = Instruction::TailEvaluate { value, markers: Markers::None };
        self.push(start, Note { at: stg.entry.1, ..Note::NONE });
        let all = Span::add(&mut self.registers, 0..=self.widest as Register);
        let first =
            |count: u32| Note { live: Span { end: all.start + count, ..all }, ..Note::NONE };
        for count in 0..=self.widest as u16 {
            for markers in Markers::ALL {
                self.push(Instruction::Opaque, first(count.into()));
                self.push(Instruction::Resume { count, markers }, first(u32::from(count) + 1));
            }
        }
    }

    fn push(&mut self, instruction: Instruction, note: Note) {
        self.instructions.push(instruction);
        self.notes.push(note);
    }

    /// Some address at which the code of `closure` starts, or 0.
    pub(crate) fn any_entry(&self, closure: ClosureId) -> Address {
        self.routines[closure.index()].entries.into_iter().max().unwrap_or(0)
    }
}

/// The site that made an object, unless it is a literal.
#[inline(always)]
pub(crate) fn site_of(stg: &Stg, header: Header) -> Option<SiteId> {
    let kind = header.kind();
    if kind <= Kind::RAISED || kind == Kind::FUNCTION || kind == Kind::PARTIAL {
        return Some(stg[ClosureId(header.origin())].site);
    }
    (header.origin() != Header::NO_ORIGIN).then(|| SiteId(header.origin()))
}
