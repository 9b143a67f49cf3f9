//! The verifier of the code store. What it accepts never leaves its routine or its frame, reads
//! only registers that are set, shows the collector every reference that it still needs, gives
//! each callee its inputs, and is right about its update markers.

use smallvec::SmallVec;

use super::markers::Version;
use super::{Address, Code, Instruction, Markers, Operand, Register};
use crate::stg::ClosureId;

/// The registers that are set on every path to an instruction.
#[derive(Clone, Default)]
struct Registers(SmallVec<[u64; 1]>);

impl Registers {
    fn contains(&self, register: usize) -> bool {
        self.0.get(register / 64).is_some_and(|bits| bits >> (register % 64) & 1 == 1)
    }

    fn insert(&mut self, register: Register) {
        let register = usize::from(register);
        self.0.resize(self.0.len().max(register / 64 + 1), 0);
        self.0[register / 64] |= 1 << (register % 64);
    }

    fn intersect(&mut self, other: &Registers) {
        self.0.truncate(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(bits, other)| *bits &= other);
    }
}

type Checked = Result<(), &'static str>;

fn require(holds: bool, fault: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(fault) }
}

struct Verifier<'a> {
    code: &'a Code,
    version: &'a Version,
    arriving: Vec<Option<Registers>>,
}

pub(super) fn verify(code: &Code, versions: &[Version]) -> Result<(), (ClosureId, String)> {
    for version in versions {
        let arriving = vec![None; version.addresses.len()];
        let mut verifier = Verifier { code, version, arriving };
        let mut inputs = Registers::default();
        (0..code.routines[version.closure.index()].inputs).for_each(|it| inputs.insert(it));
        let at = |address| move |fault| (version.closure, format!("{fault}, at {address}"));
        let start = version.addresses.start;
        verifier.go(start, &inputs).map_err(at(start))?;
        for (position, address) in version.addresses.clone().enumerate() {
            if let Some(set) = verifier.arriving[position].take() {
                verifier.instruction(address, set).map_err(at(address))?;
            }
        }
    }
    Ok(())
}

impl Verifier<'_> {
    fn instruction(&mut self, address: Address, mut set: Registers) -> Checked {
        let code = self.code;
        let mut instruction = code.instructions[address as usize];
        let live = &code[code.notes[address as usize].live];
        if instruction.may_collect() {
            set = self.keep(&set, live)?;
        }
        code.operands(instruction).into_iter().try_for_each(|it| self.read(&set, it))?;
        for it in &code[instruction.moves()] {
            self.read(&set, it.from)?;
            self.write(&mut set, it.to)?;
        }
        let markers = instruction.markers_mut().map_or(self.version.markers, |it| *it);
        require(markers == self.version.markers, "the markers are not those of the version")?;
        self.check_inputs(instruction, &set)?;
        if let Some(frame) = instruction.frame() {
            require(live.iter().all(|&it| it < frame.size), "a live register is above the frame")?;
            set = self.keep(&set, live)?;
            self.write(&mut set, frame.result)?;
        }
        instruction.destination().into_iter().try_for_each(|to| self.write(&mut set, to))?;
        match instruction {
            Instruction::Allocate { header, fields, .. }
            | Instruction::Overwrite { header, fields, .. } => {
                require(header.size() == code[fields].len(), "an object lacks fields")?;
            }
            Instruction::Unpack { closure, count } => {
                (closure + 1..=closure + count).try_for_each(|to| self.write(&mut set, to))?;
            }
            Instruction::Switch { arms, default, .. } => {
                for arm in &code[arms] {
                    let mut set = set.clone();
                    code[arm.loads].iter().try_for_each(|load| self.write(&mut set, load.to))?;
                    self.go_ahead(address, address + arm.target, &set)?;
                }
                return self.go_ahead(address, address + default, &set);
            }
            _ => {}
        }
        let mut checked = Ok(());
        code.for_each_successor(address, |next| {
            checked = checked.and_then(|()| self.go_ahead(address, next, &set));
        });
        checked
    }

    fn check_inputs(&self, instruction: Instruction, set: &Registers) -> Checked {
        let direct = |callee: ClosureId, entry: Address, markers: Markers| {
            let routine = &self.code.routines[callee.index()];
            let is_entry = entry != 0 && routine.entries[markers as usize] == entry;
            require(is_entry, "a call enters the wrong version").map(|()| routine.inputs)
        };
        let count = match instruction {
            Instruction::Call { callee, entry, .. } => direct(callee, entry, Markers::None)?,
            Instruction::TailCall { callee, entry, .. } => {
                direct(callee, entry, self.version.markers)?
            }
            Instruction::Apply { count, .. } | Instruction::TailApply { count, .. } => count,
            _ => 0,
        };
        let first = instruction.frame().map_or(0, |frame| usize::from(frame.size) + 1);
        let mut inputs = first..first + usize::from(count);
        require(inputs.all(|it| set.contains(it)), "a call lacks an argument")
    }

    /// What is still set after the collector has run and has been shown only `live`.
    fn keep(&self, set: &Registers, live: &[Register]) -> Result<Registers, &'static str> {
        let mut kept = Registers::default();
        for &register in live {
            require(set.contains(register.into()), "a live register is not set")?;
            require(!kept.contains(register.into()), "a live register is listed twice")?;
            kept.insert(register);
        }
        Ok(kept)
    }

    fn read(&self, set: &Registers, operand: Operand) -> Checked {
        match operand.as_constant() {
            Some(index) => require(index < self.code.constants.len(), "a constant is missing"),
            None => require(set.contains(operand.slot(0)), "a register is read before it is set"),
        }
    }

    fn write(&self, set: &mut Registers, register: Register) -> Checked {
        set.insert(register);
        require(usize::from(register) <= self.code.widest, "a register is out of range")
    }

    fn go_ahead(&mut self, from: Address, to: Address, set: &Registers) -> Checked {
        require(to > from, "a jump does not go forward")?;
        self.go(to, set)
    }

    fn go(&mut self, address: Address, set: &Registers) -> Checked {
        let position = (address - self.version.addresses.start) as usize;
        match self.arriving.get_mut(position).ok_or("control leaves the routine")? {
            Some(known) => known.intersect(set),
            vacant => *vacant = Some(set.clone()),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::{Frame, Note, Routine, Span};

    /// The fault in a routine of one input.
    fn fault(instructions: &[Instruction]) -> Option<String> {
        let routines = vec![Routine { inputs: 1, ..Routine::default() }];
        let mut code = Code { routines, widest: 2, ..Code::default() };
        instructions.iter().for_each(|&instruction| code.push(instruction, Note::NONE));
        let addresses = 0..instructions.len() as Address;
        let version = Version { closure: ClosureId(0), markers: Markers::None, addresses };
        verify(&code, &[version]).err().map(|fault| fault.1)
    }

    #[test]
    fn faulty_code_is_refused() {
        use Instruction::{Evaluate, Jump, Move, Return};
        let first = Operand::register(0);
        let give = |register| Return { value: Operand::register(register), markers: Markers::None };
        let evaluate = Evaluate { value: first, frame: Frame { size: 1, result: 1 } };
        assert_eq!(fault(&[evaluate, give(1)]), None);
        for (code, expected) in [
            (&[give(1)][..], "a register is read before it is set, at 0"),
            (&[evaluate, give(0)], "a register is read before it is set, at 1"),
            (&[evaluate], "control leaves the routine, at 0"),
            (&[Move { to: 3, from: first }, give(0)], "a register is out of range, at 0"),
            (&[Jump { moves: Span::EMPTY, target: 0 }], "a jump does not go forward, at 0"),
            (
                &[Return { value: first, markers: Markers::One }],
                "the markers are not those of the version, at 0",
            ),
        ] {
            assert_eq!(fault(code).as_deref(), Some(expected));
        }
    }
}
