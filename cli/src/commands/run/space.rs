//! `thunkwise profile` and `thunkwise compare`. Both run a program as a plain lazy machine such as
//! GHC's does, with every update, because an update that a verdict avoids can hide a leak.

mod chart;
mod compare;
mod diverted;
mod growth;
mod profile;

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use thunkwise_core::{Program, ProgramVerdicts};
use thunkwise_machine::{self as machine, LoadError};

use crate::arguments::SourceFlags;
use crate::commands::{Destination, show_diagnostics};
use crate::failure::{Failure, Outcome};
use crate::report::Severity;
use crate::terminal::{self, Progress};
use crate::workspace::Workspace;

pub(crate) use compare::compare;
pub(crate) use profile::profile;

/// Opens a program. If it has errors, shows them and gives nothing.
fn open(paths: &[PathBuf], flags: &SourceFlags) -> Outcome<Option<ManuallyDrop<Workspace>>> {
    let workspace = Workspace::open(paths, flags)?;
    let diagnostics = workspace.diagnostics(&Progress::start());
    if diagnostics.iter().any(|it| it.severity == Severity::Error) {
        show_diagnostics(&diagnostics);
        return Ok(None);
    }
    Ok(Some(workspace))
}

fn program_name(file: Option<&Path>) -> String {
    file.and_then(Path::file_stem).map_or("main".into(), |name| name.to_string_lossy().into())
}

fn run_plainly(
    program: &Program,
    options: &machine::Options,
    world: &mut dyn machine::World,
) -> Outcome<machine::Report> {
    machine::run(program, &ProgramVerdicts::default(), options, world).map_err(|error| {
        Failure::Fault(match error {
            LoadError::NoEntry => "there is no `main` to run".into(),
            error => error.to_string(),
        })
    })
}

/// The format that is asked for, or else the one that the extension of `output` names.
fn format_for<F: ValueEnum>(format: Option<F>, output: Option<&Path>) -> Option<F> {
    format.or_else(|| F::from_str(output?.extension()?.to_str()?, true).ok())
}

/// Writes `report`. If that goes to a file, the terminal gets `summary`.
fn deliver(destination: Destination<'_>, report: &str, summary: &str) -> Outcome<()> {
    destination.write(report)?;
    if destination.0.is_some() { terminal::print(summary) } else { Ok(()) }
}

/// `1536` as `1.5 KiB`.
fn in_bytes(bytes: u64) -> String {
    let power = (bytes.max(1).ilog2() / 10).min(3);
    match ["B", "KiB", "MiB", "GiB"][power as usize] {
        "B" => format!("{bytes} B"),
        unit => format!("{:.1} {unit}", bytes as f64 / f64::from(1 << (10 * power))),
    }
}
