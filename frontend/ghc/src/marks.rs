//! Answering the optimising pass.
//!
//! Note [Only drag-free thunks]
//!
//! An update overwrites a thunk, and so frees what the thunk captured. A single-entry thunk stays
//! as it is for as long as anything points to it. Here `p` keeps `n` alive, and an `n` without an
//! update would hold all of `xs` while `length` walks it:
//!
//! ```text
//! let n = length xs; p = (n, y) in fst p + snd p
//! ```

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_analysis::{Analysis, Imports, ModuleError, ModuleSummary, Options, analyze_module};
use thunkwise_core::{Allocation, Expr, Name, Program, Verdict};

use crate::copies::{Copies, Variant};
use crate::link::{Linked, Own, link};
use crate::tree::{Forest, Key};
use crate::unit::Request;
use crate::{Error, Result};

/// What [`mark`] found.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub struct Answer {
    /// What the plugin reads.
    pub text: String,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// Analyses the modules of a request from the plugin, and says which thunks to mark.
pub fn mark(request: &[u8]) -> Result<Answer> {
    let forest = Forest::parse(request)?;
    let (request, mut answer) = (Request::read(&forest)?, Answer::default());
    let (mut imports, mut summarised) = (Imports::new(), FxHashSet::default());
    for summary in &request.summaries {
        match ModuleSummary::from_bytes(summary) {
            Ok(summary) => {
                summarised.extend(summary.exports().map(|(name, _)| name));
                imports.add(summary);
            }
            Err(fault) => answer.warnings.push(format!("an import's summary is not used: {fault}")),
        }
    }
    let Linked { program, own } = link(&request.units, &summarised, None)?;
    let program = from_roots(&program, &request)?;
    let analysis = loop {
        match analyze_module(&program, &imports, &Options::default()) {
            Ok(analysis) => break analysis,
            // An importer may see less of a type than its exporter did, as through a boot file.
            Err(ModuleError::Stale { import, .. }) => imports.remove(import),
            Err(fault) => {
                return Err(Error(format!("GHC's Core is not translated right: {fault}")));
            }
        }
    };
    write_plan(&mut answer.text, &Copies::choose(variants(&analysis, &program, &own)), &own);
    answer.text += "end\n";
    if !request.is_whole_program {
        answer.text += &analysis.module_summary(&program).to_text();
    }
    Ok(answer)
}

/// What can run. Other modules may use every export, unless there are no others.
fn from_roots(linked: &Program, request: &Request) -> Result<Program> {
    let (mut entry, mut exports) = (None, Vec::new());
    for unit in &request.units {
        exports.extend(unit.names(&unit.roots)?);
        if request.is_whole_program {
            entry = entry.or(unit.names(&unit.entry)?.pop());
        } else {
            exports.extend(unit.names(&unit.exports)?);
        }
    }
    let mut program = Program::reachable(linked, &[entry.as_slice(), &exports].concat());
    (program.entry, program.exports) = (entry, exports);
    Ok(program)
}

/// The variants of the modules' own definitions. Of those of one definition, the first is the one
/// that unknown callers get.
fn variants(analysis: &Analysis, program: &Program, own: &[Own]) -> Vec<Variant> {
    let (runnable, verdicts) = analysis.runnable(program);
    let with_origin = runnable.definitions().iter().filter_map(|definition| {
        Some((usize::try_from(definition.tag.0).ok()?.checked_sub(1)?, definition))
    });
    let mut all: Vec<_> = with_origin.collect();
    all.sort_by_key(|(origin, definition)| (*origin, definition.name != own[*origin].name));
    let numbers: FxHashMap<Name, usize> = all.iter().map(|it| it.1.name).zip(0..).collect();
    let variant = |&(origin, definition): &(usize, &std::sync::Arc<thunkwise_core::Definition>)| {
        let (body, places) = (&definition.body, &own[origin].places);
        let thunks =
            places.candidates.iter().map(|&(_, value)| match verdicts.get(definition.name) {
                _ if body.allocation(value) != Allocation::Thunk => Verdict::NEVER,
                found => found.map_or(Verdict::MANY, |it| it.expr(value)),
            });
        let callees = places.mentions.iter().map(|&(_, _, mention)| match body[mention] {
            Expr::Global(name) => numbers.get(&name).copied(),
            _ => None,
        });
        Variant {
            origin,
            size: body.expr_count(),
            thunks: thunks.collect(),
            callees: callees.collect(),
        }
    };
    all.iter().map(variant).collect()
}

/// Writes a line for each copy: `KEY;MARK...;OCCURRENCE KEY COPY...`.
fn write_plan(text: &mut String, copies: &Copies, own: &[Own]) {
    for copy in copies.kept() {
        let Own { key, places, .. } = &own[copy.origin];
        // GHC may give two bindings one key, and a mark then goes on both.
        let mut verdicts: FxHashMap<Key, Verdict> = FxHashMap::default();
        for (&(key, _), &verdict) in places.candidates.iter().zip(&copy.thunks) {
            verdicts.entry(key).and_modify(|it| *it = it.join(verdict)).or_insert(verdict);
        }
        _ = write!(text, "{key};");
        // See Note [Only drag-free thunks].
        for (key, _) in places.candidates.iter().filter(|it| verdicts[&it.0].drag_free) {
            _ = write!(text, " {key}");
        }
        text.push(';');
        for (&(occurrence, key, _), callee) in places.mentions.iter().zip(&copy.callees) {
            if let Some(number @ 1..) = callee.map(|callee| copies.number(callee)) {
                _ = write!(text, " {occurrence} {key} {number}");
            }
        }
        text.push('\n');
    }
}
