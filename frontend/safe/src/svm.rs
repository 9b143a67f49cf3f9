//! The Safe virtual machine: its instructions, and how they are listed.

mod machine;
mod translation;

use std::fmt;

use thunkwise_core::{Name, Primitive, Tag};

use crate::heap::Value;
use crate::print::{operator, pattern};
use crate::program::{Pattern, Program};

/// A program translated for the Safe virtual machine. It prints as a listing.
pub struct Code<'a> {
    program: &'a Program,
    /// The code store. The functions come first, in their own order.
    sequences: Vec<Sequence>,
}

type Address = usize;

struct Sequence {
    label: String,
    instructions: Vec<(Instruction, Tag)>,
}

#[derive(Clone, Copy)]
enum Key {
    /// The word this far below the top of the stack.
    Stack(usize),
    Constant(Value),
    /// The number of the highest region.
    Own,
}

enum Instruction {
    DecRegion,
    PopCont,
    PushCont(Address),
    Copy,
    Reuse,
    Call(Address),
    PrimOp(Primitive),
    Match {
        subject: usize,
        destroys: bool,
        targets: Vec<(Pattern, Address)>,
    },
    /// Pushes the items, the first of them last.
    BuildEnv(Vec<Key>),
    BuildCls {
        constructor: usize,
        fields: Vec<Key>,
        region: Key,
    },
    /// Keeps some words at the top, and drops some more below them.
    Slide {
        kept: usize,
        dropped: usize,
    },
    Fail(Name),
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Key::Stack(offset) => write!(out, "{offset}"),
            Key::Constant(Value::Int(value)) => write!(out, "#{value}"),
            Key::Constant(value) => {
                out.write_str(if *value == Value::Bool(true) { "#True" } else { "#False" })
            }
            Key::Own => out.write_str("self"),
        }
    }
}

impl Code<'_> {
    fn show(&self, instruction: &Instruction) -> String {
        let label = |address: &Address| &self.sequences[*address].label;
        let list = |keys: &[Key]| keys.iter().map(Key::to_string).collect::<Vec<_>>().join(", ");
        match instruction {
            Instruction::DecRegion => "DECREGION".into(),
            Instruction::PopCont => "POPCONT".into(),
            Instruction::PushCont(address) => format!("PUSHCONT {}", label(address)),
            Instruction::Copy => "COPY".into(),
            Instruction::Reuse => "REUSE".into(),
            Instruction::Call(address) => format!("CALL {}", label(address)),
            Instruction::PrimOp(primitive) => format!("PRIMOP {}", operator(*primitive)),
            Instruction::Match { subject, destroys, targets } => {
                let targets: Vec<_> = targets
                    .iter()
                    .map(|it| format!("{} -> {}", pattern(self.program, it.0), label(&it.1)))
                    .collect();
                format!(
                    "MATCH{} {subject} [{}]",
                    if *destroys { "!" } else { "" },
                    targets.join(", ")
                )
            }
            Instruction::BuildEnv(keys) => format!("BUILDENV [{}]", list(keys)),
            Instruction::BuildCls { constructor, fields, region } => {
                format!(
                    "BUILDCLS {} [{}] {region}",
                    pattern(self.program, Pattern::Constructor(*constructor)),
                    list(fields)
                )
            }
            Instruction::Slide { kept, dropped } => format!("SLIDE {kept} {dropped}"),
            Instruction::Fail(message) => format!("FAIL {message:?}"),
        }
    }
}

impl fmt::Display for Code<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let functions = self.program.functions.len();
        let mut inner = self.sequences[functions..].iter().peekable();
        for function in &self.sequences[..functions] {
            let prefix = format!("{}.", function.label);
            let own = std::iter::from_fn(|| inner.next_if(|it| it.label.starts_with(&prefix)));
            for Sequence { label, instructions } in [function].into_iter().chain(own) {
                writeln!(out, "{label}:")?;
                instructions.iter().try_for_each(|it| writeln!(out, "    {}", self.show(&it.0)))?;
            }
        }
        Ok(())
    }
}
