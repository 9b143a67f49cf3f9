//! `thunkwise run` for Safe: the virtual machine, and under `--verify` the semantics too.

use std::process::ExitCode;

use serde_json::json;
use thunkwise_safe::{Code, Fault, Limits, Program, Run, RunError};

use crate::arguments;
use crate::commands::{Destination, show_diagnostics};
use crate::failure::{BROKEN_VERDICT, Failure, Outcome, status};
use crate::frontend::Frontend;
use crate::render::json;
use crate::report::Diagnostic;
use crate::terminal;

/// About what one cell takes.
const BYTES_PER_CELL: u64 = 96;

pub(super) fn run(
    frontend: &dyn Frontend,
    program: &Program,
    arguments: &arguments::Run,
) -> Outcome {
    if arguments.optimize || arguments.plain {
        return Err(Failure::Usage(
            "--optimize and --plain are for lazy programs, and Safe is eager".into(),
        ));
    }
    let mut limits = Limits::default();
    limits.cells =
        arguments.max_heap.map_or(limits.cells, |bytes| (bytes / BYTES_PER_CELL) as usize);
    limits.steps = arguments.max_steps.unwrap_or(limits.steps);
    let run = match Code::new(program).run(limits) {
        Ok(run) => run,
        Err(error) => return stopped(frontend, &error),
    };
    terminal::print(format!("{}\n", run.value))?;
    let agrees = match arguments.verify.then(|| program.evaluate(limits)) {
        Some(Err(error)) if error.fault == Fault::TooDeep => return stopped(frontend, &error),
        expected => expected.is_none_or(|it| it.as_ref() == Ok(&run)),
    };
    if arguments.summary || arguments.verify && !arguments.quiet {
        terminal::complain(&summary(&run));
    }
    if let Some(path) = &arguments.stats {
        Destination::new(Some(path)).write(&as_json(&run, arguments.verify, agrees))?;
    }
    if agrees {
        return Ok(ExitCode::SUCCESS);
    }
    Failure::Fault("the semantics and the machine disagree: this is a bug in Thunkwise".into())
        .report();
    Ok(ExitCode::from(BROKEN_VERDICT))
}

fn stopped(frontend: &dyn Frontend, error: &RunError) -> Outcome {
    let (code, hint) = match error.fault {
        Fault::Dangling => ("safe/dangling-pointer", ""),
        Fault::OutOfMemory => ("safe/run", "; --max-heap sets the limit"),
        Fault::OutOfSteps => ("safe/run", "; --max-steps sets the limit"),
        Fault::TooDeep => ("safe/run", "; run it without --verify"),
        _ => ("safe/run", ""),
    };
    let message = format!("{error}{hint}");
    let Some(site) = frontend.site(error.tag) else { return Err(Failure::Fault(message)) };
    show_diagnostics(&[Diagnostic::error(code, site.location, message)]);
    Ok(status(true))
}

fn summary(Run { resources, cells_allocated, .. }: &Run) -> String {
    let rows = [
        ("cells allocated", *cells_allocated as i64),
        ("cells at the end", resources.cells_per_region.values().sum()),
        ("peak heap, cells", resources.peak_heap as i64),
        ("peak stack, words", resources.peak_stack as i64),
    ];
    rows.iter().map(|(title, count)| format!("{title:18}{count:>13}\n")).collect()
}

/// An eager program has no thunks, so their counts are 0.
fn as_json(Run { resources, cells_allocated, .. }: &Run, verified: bool, agrees: bool) -> String {
    json::written(&json!({
        "version": 1,
        "thunks_entered": 0,
        "entered_once": 0,
        "updates_avoided": 0,
        "violations": u8::from(!agrees),
        "cells_allocated": cells_allocated,
        "peak_heap_cells": resources.peak_heap,
        "peak_stack": resources.peak_stack,
        "cells_per_region": resources.cells_per_region,
        "verified": verified,
    }))
}
