//! The code store as text.

use std::fmt::{self, Formatter};

use super::{Address, Code, Constant, Instruction, Markers, Operand};
use crate::stg::{Atom, ClosureId, GlobalId, Stg};

pub(crate) struct Listing<'a> {
    code: &'a Code,
    stg: &'a Stg,
}

impl Code {
    pub(crate) fn listing<'a>(&'a self, stg: &'a Stg) -> Listing<'a> {
        Listing { code: self, stg }
    }
}

/// The versions of a closure differ only in their markers, so one stands for all.
impl fmt::Display for Listing<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for (closure, routine) in (0..).map(ClosureId).zip(&self.code.routines) {
            let start = self.code.any_entry(closure);
            if start == 0 {
                continue;
            }
            let versions = Markers::ALL.iter().filter(|&&it| routine.entries[it as usize] != 0);
            let intervals = versions.map(|&it| [" [0,0]", " [1,1]", " [2,ω]"][it as usize]);
            let (name, site) = (self.closure(closure), self.stg[self.stg[closure].site]);
            writeln!(out, "{name}: {site}, markers{}", intervals.collect::<String>())?;
            let (mut address, mut last) = (start, start);
            while address <= last {
                writeln!(out, "{:6}  {}", address - start, self.instruction(address, start))?;
                self.code.for_each_successor(address, |next| last = last.max(next));
                address += 1;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

impl Listing<'_> {
    fn closure(&self, closure: ClosureId) -> String {
        let site = self.stg[self.stg[closure].site];
        format!("{}/{}", site.name.unwrap_or(site.definition), closure.0)
    }

    fn operand(&self, operand: Operand) -> String {
        let Some(index) = operand.as_constant() else { return format!("r{}", operand.slot(0)) };
        match self.code.constants[index] {
            Constant::Literal(literal) => self.stg[literal].to_string(),
            Constant::Object(..) if index < self.stg.globals.len() => {
                self.stg.show(Atom::Global(GlobalId(index as u32)))
            }
            Constant::Object(header, _) => self.closure(ClosureId(header.origin())),
        }
    }

    fn instruction(&self, address: Address, start: Address) -> String {
        let (code, here) = (self.code, address - start);
        let (mut instruction, note) =
            (code.instructions[address as usize], code.notes[address as usize]);
        let mut parts = Vec::new();
        let result = instruction.destination().or(instruction.frame().map(|it| it.result));
        parts.extend(result.map(|register| format!("r{register} =")));
        parts.push(mnemonic(instruction));
        parts.extend(instruction.closure().map(|closure| self.closure(closure)));
        parts.extend(code.operands(instruction).into_iter().map(|it| self.operand(it)));
        let moves = code[instruction.moves()].iter();
        parts.extend(moves.map(|it| format!("(r{} = {})", it.to, self.operand(it.from))));
        if let Instruction::Switch { first, arms, .. } = instruction {
            for (number, arm) in (i64::from(first)..).zip(&code[arms]).filter(|it| it.1.key.0 != 0)
            {
                let loads = code[arm.loads].iter().map(|it| format!(" r{}=.{}", it.to, it.field));
                let loads: String = loads.collect();
                parts.push(format!("[{number}{loads} -> {}]", here + arm.target));
            }
        }
        instruction.for_each_target(|offset| parts.push(format!("-> {}", here + *offset)));
        if instruction.frame().is_some() && !code[note.live].is_empty() {
            parts.push("keeping".to_owned());
            parts.extend(code[note.live].iter().map(|register| format!("r{register}")));
        }
        parts.extend((note.handler != 0).then(|| format!("catch -> {}", here + note.handler)));
        parts.join(" ")
    }
}

fn mnemonic(instruction: Instruction) -> String {
    use Instruction::*;
    let text = match instruction {
        Allocate { header, .. } if header.kind().has_code() => return format!("new {header:?}"),
        Allocate { header, .. } => return format!("new {header:?} #{}", header.tag()),
        Overwrite { header, .. } => return format!("{header:?} #{} over", header.tag()),
        Patch { field, .. } => return format!("patch .{field}"),
        Unpack { count, .. } => return format!("unpack {count} of"),
        If { primitive, .. } => return format!("if {}", primitive.name()),
        Add { primitive, .. }
        | Subtract { primitive, .. }
        | Compute { primitive, .. }
        | Perform { primitive, .. } => primitive.name(),
        Move { .. } => "move",
        Count { .. } => "count",
        Evaluate { .. } => "eval",
        Call { .. } => "call",
        Apply { .. } => "apply",
        Return { .. } => "return",
        TailEvaluate { .. } => "tail-eval",
        TailCall { .. } => "tail-call",
        TailApply { .. } => "tail-apply",
        Resume { .. } => "resume",
        Jump { .. } => "jump",
        Switch { .. } => "switch",
        IfEqual { .. } => "if equal",
        IfLess { .. } => "if less",
        Read { .. } => "read",
        Write { .. } => "write",
        Raise { .. } => "raise",
        NoAlternative => "no-alternative",
        Opaque => "opaque",
        Halt => "halt",
    };
    text.to_owned()
}
