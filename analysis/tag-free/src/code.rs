//! The machine's code: each intermediate result is named, as in the paper, and each name is a slot
//! of the frame. Jumps only go forward, and no path writes a slot twice.

use std::rc::Rc;

use thunkwise_core::Primitive;

use crate::heap::{Encoding, Word};
use crate::layout::{Layout, Layouts};
use crate::types::TypeCode;

/// A place in a frame.
pub(crate) type Slot = usize;

/// An index into [`Function::labels`].
pub(crate) type Label = usize;

pub(crate) struct Code {
    pub functions: Vec<Function>,
    /// The top-level definitions that are used as values. The first is the entry.
    pub constants: Vec<Constant>,
    pub layouts: Layouts,
}

pub(crate) struct Constant {
    /// The function without parameters that computes it.
    pub function: usize,
    pub ty: TypeCode,
}

#[derive(Default)]
pub(crate) struct Function {
    /// What each slot holds. The parameters come first.
    pub slots: Vec<Content>,
    /// Where each word of its closure goes, after the first, which is the function's number.
    pub captures: Vec<Slot>,
    pub instructions: Vec<Instruction>,
    pub labels: Vec<usize>,
    /// For each instruction, the innermost variable in scope.
    pub scope_at: Vec<Scope>,
    /// Each variable's slot, and the scope around it.
    pub scopes: Vec<(Slot, Scope)>,
}

/// An index into [`Function::scopes`], unless nothing is in scope.
pub(crate) type Scope = Option<usize>;

pub(crate) enum Content {
    /// A pointer into the heap of types.
    Type,
    /// A value of this type.
    Value(TypeCode),
}

#[derive(Clone, Copy)]
pub(crate) enum Atom {
    Slot(Slot),
    Word(Word),
}

pub(crate) enum Instruction {
    Move {
        target: Slot,
        source: Atom,
    },
    Type {
        target: Slot,
        ty: TypeCode,
    },
    Allocate {
        target: Slot,
        words: Vec<Atom>,
    },
    /// Allocates closures, which may hold each other.
    Close(Vec<Closure>),
    Load {
        target: Slot,
        cell: Atom,
        offset: usize,
    },
    /// Fetches a constant, and computes it first if this is its first use.
    Constant {
        target: Slot,
        index: usize,
    },
    /// A call without a target takes the place of the frame. What is raised during one with a
    /// handler goes to that slot, and the run continues at that label.
    Call {
        target: Option<Slot>,
        callee: Callee,
        arguments: Vec<Atom>,
        handler: Option<(Slot, Label)>,
    },
    Return(Atom),
    Goto(Label),
    /// Chooses by the subject's constructor if there is a layout, and else by its word.
    Switch {
        subject: Atom,
        layout: Option<Rc<Layout>>,
        branches: Vec<(Word, Label)>,
        default: Label,
    },
    /// A primitive on numbers and text.
    Compute {
        target: Slot,
        primitive: Primitive,
        operands: Vec<(Atom, Encoding)>,
        result: Encoding,
    },
    /// A primitive on mutable cells, or one whose last operand is the type of its first.
    Access {
        target: Slot,
        primitive: Primitive,
        operands: Vec<Atom>,
    },
    Cast {
        target: Slot,
        source: Atom,
        from: Slot,
        to: Slot,
    },
    /// Throws a value of type `any`.
    Raise(Atom),
    Stop(&'static str),
}

pub(crate) struct Closure {
    pub target: Slot,
    pub function: usize,
    pub captured: Vec<Slot>,
}

#[derive(Clone, Copy)]
pub(crate) enum Callee {
    /// A top-level function, which takes all its types and values at once.
    Function(usize),
    /// A closure, which takes one type or one value.
    Closure(Atom),
}

impl Instruction {
    pub fn for_each_read(&self, read: &mut impl FnMut(Slot)) {
        use Instruction::*;
        let mut atom = |atom: &Atom| {
            if let Atom::Slot(slot) = atom {
                read(*slot);
            }
        };
        match self {
            Move { source: only, .. }
            | Load { cell: only, .. }
            | Switch { subject: only, .. }
            | Return(only)
            | Raise(only) => atom(only),
            Allocate { words: all, .. } | Access { operands: all, .. } => all.iter().for_each(atom),
            Compute { operands, .. } => operands.iter().for_each(|(operand, _)| atom(operand)),
            Call { callee, arguments, .. } => {
                if let Callee::Closure(closure) = callee {
                    atom(closure);
                }
                arguments.iter().for_each(atom);
            }
            Cast { source, from, to, .. } => {
                [*source, Atom::Slot(*from), Atom::Slot(*to)].iter().for_each(atom)
            }
            Close(closures) => closures.iter().flat_map(|it| &it.captured).copied().for_each(read),
            Type { ty, .. } => ty.for_each_slot(read),
            Constant { .. } | Goto(_) | Stop(_) => {}
        }
    }

    pub fn for_each_written(&self, written: &mut impl FnMut(Slot)) {
        use Instruction::*;
        match self {
            Move { target, .. }
            | Type { target, .. }
            | Allocate { target, .. }
            | Load { target, .. }
            | Constant { target, .. }
            | Compute { target, .. }
            | Access { target, .. }
            | Cast { target, .. } => written(*target),
            Close(closures) => closures.iter().for_each(|closure| written(closure.target)),
            Call { target, handler, .. } => {
                target.iter().copied().chain(handler.map(|it| it.0)).for_each(written)
            }
            Return(_) | Goto(_) | Switch { .. } | Raise(_) | Stop(_) => {}
        }
    }
}

impl Function {
    /// Visits the instructions that can run right after the one at `place`.
    pub fn for_each_successor(&self, place: usize, mut visit: impl FnMut(usize)) {
        use Instruction::*;
        match &self.instructions[place] {
            Return(_) | Raise(_) | Stop(_) | Call { target: None, .. } => {}
            Goto(label) => visit(self.labels[*label]),
            Switch { branches, default, .. } => branches
                .iter()
                .map(|it| it.1)
                .chain([*default])
                .for_each(|it| visit(self.labels[it])),
            Call { handler: Some((_, label)), .. } => {
                [place + 1, self.labels[*label]].into_iter().for_each(visit)
            }
            _ => visit(place + 1),
        }
    }
}
