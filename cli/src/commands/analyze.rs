//! `thunkwise analyze`.

use std::path::Path;

use serde::Deserialize;

use super::{Destination, show_diagnostics};
use crate::arguments::{Analyze, ReportFormat};
use crate::failure::{Failure, Outcome, status};
use crate::render::{html, json, sarif, text};
use crate::report::SiteCounts;
use crate::sharing::add_cells;
use crate::terminal::Progress;
use crate::workspace::Workspace;

pub(crate) fn run(arguments: Analyze) -> Outcome {
    if arguments.stats.is_some() && arguments.format != ReportFormat::Html {
        return Err(Failure::Usage("--stats goes with --format html".into()));
    }
    let sites = arguments.stats.as_deref().map(read_sites).transpose()?;
    let destination = Destination::new(arguments.output.as_deref());
    let workspace = Workspace::open(&arguments.paths, &arguments.source)?;
    let progress = Progress::start();
    let mut report = workspace.report(&progress)?;
    if arguments.sharing {
        progress.expect(1);
        progress.step("finding unshared cells".into(), || add_cells(&workspace, &mut report));
    }
    progress.expect(1);
    let rendered = progress.step("writing the report".into(), || match arguments.format {
        ReportFormat::Text => text::verdicts(&report.files, destination.stream()),
        ReportFormat::Json => json::written(&json::Document::new(&report)),
        ReportFormat::Sarif => sarif::log(&report.diagnostics, &report.files),
        ReportFormat::Html => html::page(&workspace, &report, sites.as_deref()),
    });
    drop(progress);
    destination.write(&rendered)?;
    show_diagnostics(&report.diagnostics);
    Ok(status(report.has_errors()))
}

fn read_sites(path: &Path) -> Outcome<Vec<SiteCounts>> {
    #[derive(Deserialize)]
    struct Stats {
        sites: Vec<SiteCounts>,
    }
    let (text, _) = crate::source::read(path)?;
    let stats: Stats = serde_json::from_str(&text).map_err(|error| {
        Failure::at(path, "read", format!("{error}; `run --verify --stats` writes such a file"))
    })?;
    Ok(stats.sites)
}
