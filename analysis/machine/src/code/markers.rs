//! Deciding how many update markers each returned value meets.
//!
//! Note [Marker intervals]
//!
//! A plain machine that returns a value tests whether an update marker is on top of its stack, and
//! tests again after each update. The number of markers under a running closure follows from the
//! way it was entered: a call that returns leaves none, a tail call leaves what there was, and
//! entering a thunk that is updated adds one. So it flows along tail calls:
//!
//! ```text
//! let y = f x      -- updated: `f` returns to one marker
//! case f x of ...  -- `f` returns to none
//! ```
//!
//! As this shows, one interval for each function would often be `[0, ω]`, which decides nothing. So
//! a closure gets a version of its code for each of the intervals `[0, 0]`, `[1, 1]` and `[2, ω]`
//! that reaches it, and whoever enters it names the version. Only the last still tests, and only
//! after two updates. The collector keeps two markers of a longer run, even if they are dead.

use std::ops::Range;

use super::generate::Draft;
use super::{Address, Code, Constant, Instruction};
use crate::stg::{ClosureId, Stg};
use crate::word::Kind;

/// How many update markers lie directly under the current frame.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Markers {
    None,
    One,
    Several,
}

impl Markers {
    pub(crate) const ALL: [Markers; 3] = [Markers::None, Markers::One, Markers::Several];

    #[inline(always)]
    pub(crate) fn plus_one(self) -> Markers {
        if self == Markers::None { Markers::One } else { Markers::Several }
    }
}

/// The code of a closure for one interval.
pub(super) struct Version {
    pub(super) closure: ClosureId,
    pub(super) markers: Markers,
    pub(super) addresses: Range<Address>,
}

/// Adds to `code` each version that a run can enter.
pub(super) fn link(code: &mut Code, drafts: &[Draft], stg: &Stg) -> Vec<Version> {
    let mut linker =
        Linker { end: code.instructions.len() as Address, versions: Vec::new(), drafts };
    for closure in escaping(code, drafts, stg) {
        // The collector may turn a single-entry thunk into one that is updated.
        for markers in &Markers::ALL[usize::from(stg[closure].is_updated)..] {
            linker.entry(code, closure, *markers);
        }
    }
    let mut done = 0;
    while let Some(&Version { closure, markers: inherited, .. }) = linker.versions.get(done) {
        done += 1;
        for &(mut instruction, note) in &drafts[closure.index()] {
            match &mut instruction {
                Instruction::Call { callee, entry, .. } => {
                    *entry = linker.entry(code, *callee, Markers::None);
                }
                Instruction::TailCall { callee, entry, .. } => {
                    *entry = linker.entry(code, *callee, inherited);
                }
                other => other.markers_mut().into_iter().for_each(|markers| *markers = inherited),
            }
            code.push(instruction, note);
        }
    }
    linker.versions
}

/// The closures that may be entered from places that do not know them.
fn escaping(code: &Code, drafts: &[Draft], stg: &Stg) -> Vec<ClosureId> {
    let mut is_read = vec![!stg.has_entry; code.constants.len()];
    let mut found = Vec::new();
    let start = code.instructions[Code::START as usize];
    for instruction in drafts.iter().flatten().map(|it| it.0).chain([start]) {
        code.constants_read(instruction).for_each(|constant| is_read[constant] = true);
        if !matches!(instruction, Instruction::Call { .. } | Instruction::TailCall { .. }) {
            found.extend(instruction.closure());
        }
    }
    for constant in &code.constants {
        if let Constant::Object(_, fields) = constant {
            code[*fields]
                .iter()
                .filter_map(|it| it.as_constant())
                .for_each(|it| is_read[it] = true);
        }
    }
    for (constant, is_read) in code.constants.iter().zip(is_read) {
        if let Constant::Object(header, _) = constant
            && header.kind().has_code()
            && (is_read || header.kind() != Kind::FUNCTION)
        {
            found.push(ClosureId(header.origin()));
        }
    }
    found
}

struct Linker<'a> {
    drafts: &'a [Draft],
    versions: Vec<Version>,
    /// Where the next version will go.
    end: Address,
}

impl Linker<'_> {
    fn entry(&mut self, code: &mut Code, closure: ClosureId, markers: Markers) -> Address {
        let entry = &mut code.routines[closure.index()].entries[markers as usize];
        if *entry == 0 {
            *entry = self.end;
            self.end += self.drafts[closure.index()].len() as Address;
            self.versions.push(Version { closure, markers, addresses: *entry..self.end });
        }
        *entry
    }
}

impl Instruction {
    /// The markers that it takes for granted.
    pub(super) fn markers_mut(&mut self) -> Option<&mut Markers> {
        match self {
            Instruction::Return { markers, .. }
            | Instruction::TailEvaluate { markers, .. }
            | Instruction::TailApply { markers, .. } => Some(markers),
            _ => None,
        }
    }
}
