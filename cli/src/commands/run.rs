//! `thunkwise run`.

mod counts;
mod safe;
pub(crate) mod space;
mod tag_free;
mod world;

use std::mem::ManuallyDrop;
use std::process::ExitCode;

use thunkwise_core::ProgramVerdicts;
use thunkwise_machine::{self as machine, LoadError, Violation};

use super::{Destination, show_diagnostics};
use crate::arguments::{Memory, Run};
use crate::failure::{BROKEN_VERDICT, Failure, Outcome, status};
use crate::frontend::Frontend;
use crate::report::{Diagnostic, Remark, Severity};
use crate::terminal::{self, Progress};
use crate::workspace::Workspace;
use world::RealWorld;

pub(crate) fn run(arguments: Run) -> Outcome {
    if !arguments.optimize && arguments.optimizer != Default::default() {
        return Err(Failure::Usage("the optimiser's options need --optimize".into()));
    }
    let workspace = Workspace::open(arguments.file.as_slice(), &arguments.source)?;
    let frontend = workspace.only()?;
    let progress = Progress::start();
    let diagnostics = workspace.diagnostics(&progress);
    let safe = frontend.as_safe().and_then(|it| it.program());
    if arguments.unchecked && frontend.as_safe().is_none() {
        return Err(Failure::Usage("--unchecked is for .safe files".into()));
    }
    if diagnostics.iter().any(|it| it.severity == Severity::Error)
        && !(arguments.unchecked && safe.is_some())
    {
        drop(progress);
        show_diagnostics(&diagnostics);
        return Ok(status(true));
    }
    if arguments.memory == Some(Memory::TagFree) {
        drop(progress);
        return tag_free::run(frontend, &arguments);
    }
    if let Some(program) = safe {
        drop(progress);
        return safe::run(frontend, program, &arguments);
    }
    progress.expect(1);
    let mut runnable = ManuallyDrop::new(if arguments.optimize {
        let optimized = || arguments.optimizer.runnable(frontend, &arguments.source);
        progress.step("optimising".into(), optimized)?
    } else {
        progress.step("counting uses".into(), || frontend.runnable())?
    });
    if arguments.verify && !arguments.optimize {
        let (program, verdicts) = &mut *runnable;
        thunkwise_analysis::infer_sharing(program).annotate(verdicts);
    }
    drop(progress);

    let mut options = machine::Options::default();
    options.verify = arguments.verify;
    options.measure_space = arguments.measure_space;
    options.max_heap = arguments.max_heap.unwrap_or(options.max_heap);
    options.max_steps = arguments.max_steps;
    let mut world = world_for(&arguments);
    let verdicts = if arguments.plain { &ProgramVerdicts::default() } else { &runnable.1 };
    let report = machine::run(&runnable.0, verdicts, &options, &mut world).map_err(|error| {
        Failure::Fault(match error {
            LoadError::NoEntry => "there is no `main` to run".into(),
            error => error.to_string(),
        })
    })?;

    let status = exit_status(frontend, &world, &report.outcome);
    report.violations.iter().for_each(|violation| show_violation(frontend, violation));
    let is_summarized =
        arguments.summary || arguments.verify && !arguments.quiet && !world.is_pipe_closed;
    if is_summarized || arguments.stats.is_some() {
        let sites = arguments.verify.then(|| counts::sites(frontend, &report));
        if is_summarized {
            terminal::complain(&counts::summary(&report, sites.as_deref()));
        }
        if let Some(path) = &arguments.stats {
            Destination::new(Some(path)).write(&counts::as_json(&report, sites.as_deref()))?;
        }
    }
    Ok(if report.violations.is_empty() { status } else { ExitCode::from(BROKEN_VERDICT) })
}

fn world_for(arguments: &Run) -> RealWorld {
    let name = arguments.file.as_deref().and_then(|file| file.file_stem());
    let name = name.map_or("main".into(), |name| name.to_string_lossy().into_owned());
    RealWorld::new(name, arguments.arguments.clone())
}

/// Says how a run ended, unless its reader has gone away.
fn exit_status(frontend: &dyn Frontend, world: &RealWorld, outcome: &machine::Outcome) -> ExitCode {
    if world.is_pipe_closed {
        return ExitCode::SUCCESS;
    }
    ending(frontend, outcome).unwrap_or_else(Failure::report)
}

fn ending(frontend: &dyn Frontend, outcome: &machine::Outcome) -> Outcome {
    let hint = match outcome {
        machine::Outcome::Returned(value) if frontend.prints_result() => {
            return terminal::print(format!("{value}\n")).map(|()| ExitCode::SUCCESS);
        }
        machine::Outcome::Returned(_) => return Ok(ExitCode::SUCCESS),
        // As in GHC, a status that the system cannot hold must not turn into success.
        machine::Outcome::Exited(status) => return Ok(u8::try_from(*status).unwrap_or(255).into()),
        machine::Outcome::StepLimit(_) => "; --max-steps sets it",
        machine::Outcome::HeapLimit(_) => "; --max-heap sets it",
        _ => "",
    };
    Err(Failure::Fault(format!("{outcome}{hint}")))
}

fn show_violation(frontend: &dyn Frontend, violation: &Violation) {
    let locate = |tag| frontend.site(tag).map(|site| site.location);
    let uses = (1..).zip(&violation.uses).map(|(number, it)| Remark {
        location: locate(it.tag),
        text: format!("use {number}, in `{}`", it.definition),
    });
    let bug = "this is a bug in Thunkwise, not in the program; please report it";
    let remarks: Vec<_> = uses.chain([Remark { location: None, text: bug.into() }]).collect();
    match locate(violation.site.tag) {
        Some(location) => {
            let diagnostic =
                Diagnostic::error("verify/broken-verdict", location, violation.to_string());
            show_diagnostics(&[Diagnostic { remarks, ..diagnostic }]);
        }
        None => {
            let line = |it: &Remark| match &it.location {
                Some(location) => format!("\n  {}: {location}", it.text),
                None => format!("\n  {}", it.text),
            };
            Failure::Fault(format!("{violation}{}", remarks.iter().map(line).collect::<String>()))
                .report();
        }
    }
}
