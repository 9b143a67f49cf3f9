//! `thunkwise check`.

use std::time::{Duration, Instant};

use super::Destination;
use crate::arguments::{Check, CheckFormat};
use crate::failure::{Failure, Outcome, status};
use crate::render::text::counted;
use crate::render::{excerpts, json, sarif};
use crate::report::Severity;
use crate::terminal::{self, Progress};
use crate::workspace::Workspace;
use crate::{checks, source};

/// How often `--watch` looks at the files.
const PATIENCE: Duration = Duration::from_millis(250);

pub(crate) fn run(arguments: Check) -> Outcome {
    if arguments.watch && arguments.paths.iter().any(|path| source::is_stdin(path)) {
        return Err(Failure::Usage("--watch needs files, not standard input".into()));
    }
    let mut workspace = Workspace::open(&arguments.paths, &arguments.source)?;
    if !arguments.watch {
        return check(&workspace, &arguments);
    }
    loop {
        let start = Instant::now();
        check(&workspace, &arguments).unwrap_or_else(Failure::report);
        terminal::complain(&format!("Took {:.0?}. Watching for changes.\n", start.elapsed()));
        while !workspace.refresh() {
            std::thread::sleep(PATIENCE);
        }
    }
}

fn check(workspace: &Workspace, arguments: &Check) -> Outcome {
    let progress = Progress::start();
    let mut report = workspace.report(&progress)?;
    progress.expect(1);
    let leaks =
        progress.step("looking for leaks".into(), || checks::leaks::find(workspace, &report));
    checks::check(workspace, &mut report, &leaks);
    drop(progress);
    let notes = Some(report.count(Severity::Note)).filter(|&count| count > 0);
    let (errors, warnings) = (report.count(Severity::Error), report.count(Severity::Warning));
    let summary = format!(
        "Checked {}: {}, {}{}.\n",
        counted(report.files.len(), "file"),
        counted(errors, "error"),
        counted(warnings, "warning"),
        notes.map_or(String::new(), |count| format!(", {}", counted(count, "note"))),
    );
    let destination = Destination::new(arguments.output.as_deref());
    destination.write(&match arguments.format {
        CheckFormat::Text => excerpts::diagnostics(&report.diagnostics, destination.stream()),
        CheckFormat::Json => json::written(&json::Document::new(&report)),
        CheckFormat::Sarif => sarif::log(&report.diagnostics, &[]),
    })?;
    terminal::complain(&summary);
    Ok(status(errors > 0 || arguments.deny_warnings && warnings > 0))
}
