//! Space leaks as diagnostics, each with its reason and the usual cure.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;
use thunkwise_core::{Program, Tag};
use thunkwise_machine::{Growth, Keeper, Leak, LeakKind, find_leaks};
use thunkwise_rewrite::optimize::{Options, Pass, optimize};

use crate::reason::places::phrase;
use crate::report::{Diagnostic, FileReport, Remark, Report, Severity};
use crate::source::Location;
use crate::workspace::Workspace;

pub(crate) const ACCUMULATOR: &str = "leak/accumulator";
pub(crate) const RETAINED: &str = "leak/retained";
pub(crate) const CONSTANT: &str = "leak/constant";

/// The leaks in the files of `report`, at most one of a kind on a line.
pub(crate) fn find(workspace: &Workspace, report: &Report) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    // An eager program has no thunks to leak through.
    for frontend in workspace.frontends().filter(|it| it.as_safe().is_none()) {
        let place = |tag| Some(frontend.site(tag)?.location).filter(|it| !it.source.is_library);
        let mut program = frontend.specialized();
        let instances = frontend.add_usual_instances(&mut program);
        let needed = LazyCell::new(|| certainly_needed(&program));
        for leak in find_leaks(&program, &instances, &|tag| place(tag).is_some()) {
            let Some(location) = place(leak.tag) else { continue };
            let file = report.files.iter().find(|it| it.source.path == location.source.path);
            let Some(file) = file else { continue };
            let mut diagnostic = match leak.kind {
                LeakKind::Accumulator(keeper) => {
                    // A library's thunk has no tag to look up. What a fold is given is mostly strict.
                    let is_optimized_away = keeper == Keeper::Parameter
                        && (leak.maker.is_some() || needed.contains(&leak.tag));
                    chain(&leak, keeper, is_optimized_away, location)
                }
                _ => structure(workspace, file, &leak, location),
            };
            diagnostic.remarks.extend(leak.tried_alone.and_then(place).map(|location| Remark {
                text: format!("{} was tried alone; its callers may pass less", phrase(&location)),
                location: Some(location),
            }));
            found.push(diagnostic);
        }
    }
    let line =
        |it: &Diagnostic| (it.location.source.path.clone(), it.location.start().line, it.code);
    found.sort_by_key(|it| (line(it), it.severity == Severity::Note, it.location.span.start));
    found.dedup_by_key(|it| line(it));
    found
}

/// The thunks that a strictness analysis would evaluate at once.
fn certainly_needed(program: &Program) -> FxHashSet<Tag> {
    let mut options = Options::only([Pass::Lift, Pass::Closures, Pass::Eager]);
    options.imprecise_exceptions = true;
    let notes = optimize(program, &options).notes.into_iter();
    notes.filter(|it| it.pass == Pass::Eager && !it.is_obstacle).flat_map(|it| it.tags).collect()
}

fn note(text: impl Into<String>) -> Remark {
    Remark { location: None, text: text.into() }
}

fn evidence(leak: &Leak, noun: &str) -> Remark {
    let [small, large] = leak.counts;
    let trials = match leak.tried_alone {
        Some(_) => "trials on made-up arguments",
        None => "trials on made-up input",
    };
    note(match leak.growth {
        Growth::Input([first, second]) => format!(
            "in {trials}, it reached {small} {noun} at size {first}, and {large} at size {second}"
        ),
        Growth::Time([first, second]) => format!(
            "in {trials}, it reached {small} {noun} in {first} steps, and {large} in {second}"
        ),
        _ => format!("in {trials}, it grew from {small} {noun} to {large}"),
    })
}

fn chain(leak: &Leak, keeper: Keeper, is_optimized_away: bool, location: Location) -> Diagnostic {
    let (kept, cure) = match keeper {
        Keeper::Parameter if leak.maker.is_some() => {
            ("in a parameter", "use a strict variant, such as `foldl'` for `foldl`")
        }
        Keeper::Parameter => {
            ("in a parameter", "evaluate it on each round, with a bang pattern, `seq` or `$!`")
        }
        Keeper::Thunk => (
            "behind other thunks",
            "evaluate the state on each round; for a monad, use its `Strict` module and `modify'`",
        ),
        Keeper::Cell => (
            "in a mutable cell",
            "evaluate it before it is written, with `$!`, `modifyIORef'` or `modifySTRef'`",
        ),
        _ => (
            "in a lazy field",
            "evaluating a constructor leaves its fields alone, so make the field strict or evaluate what goes into it, as `modify'` and `Data.Map.Strict` do",
        ),
    };
    let what = if leak.maker.is_some() {
        "each round suspends a thunk"
    } else {
        "each round suspends this"
    };
    let text = format!("{what}, which holds the one before; it is kept {kept}");
    let mut remarks = vec![
        Remark { location: Some(location.clone()), text },
        evidence(leak, "thunks"),
        note(format!("cure: {cure}")),
    ];
    remarks.extend(
        is_optimized_away
            .then(|| note("`ghc -O` would probably remove this leak, by strictness analysis")),
    );
    Diagnostic {
        code: ACCUMULATOR,
        severity: if is_optimized_away { Severity::Note } else { Severity::Warning },
        message: format!(
            "{} builds a chain of thunks that grows with the input",
            phrase(&location)
        ),
        location,
        remarks,
    }
}

/// A structure that a variable or a constant holds. The reason for its verdict shows the uses.
fn structure(
    workspace: &Workspace,
    file: &FileReport,
    leak: &Leak,
    location: Location,
) -> Diagnostic {
    let binding = file.bindings_in(&location.span).iter().find(|it| it.tag == leak.tag);
    let name = binding.map_or_else(|| phrase(&location), |it| format!("`{}`", it.name));
    let (code, message, cure) = match leak.kind {
        LeakKind::Constant => (
            CONSTANT,
            format!("{name} is a top-level constant that keeps growing, and stays in memory"),
            "cure: make it a function or a local binding, so that each use builds and drops its own",
        ),
        _ if binding.is_some_and(|it| it.verdict.at_most_once()) => (
            RETAINED,
            format!(
                "{name} holds a whole structure in memory while another part of the same result is used"
            ),
            "cure: use the parts in the order in which they are produced, or produce each on its own",
        ),
        _ => (
            RETAINED,
            format!("{name} holds a whole structure in memory while one of its uses walks it"),
            "cure: get all the results in one pass, do the use that needs little first, or produce it twice",
        ),
    };
    let shared = binding.filter(|it| !it.verdict.at_most_once());
    let mut remarks = shared.map_or(Vec::new(), |it| Remark::numbered(&workspace.reason(file, it)));
    remarks.extend([evidence(leak, "cells"), note(cure)]);
    Diagnostic { code, severity: Severity::Warning, message, location, remarks }
}
