//! `thunkwise core`.

use thunkwise_core::{Definition, Program, text};

use super::show_diagnostics;
use crate::arguments::{AnswerFormat, Core};
use crate::failure::{Failure, Outcome, status};
use crate::render::json::{self, Document};
use crate::report::Report;
use crate::terminal::{self, Progress};
use crate::workspace::Workspace;

pub(crate) fn run(arguments: Core) -> Outcome {
    let workspace = Workspace::open(arguments.file.as_slice(), &arguments.source)?;
    let frontend = workspace.only()?;
    let report =
        Report { files: Vec::new(), diagnostics: workspace.diagnostics(&Progress::start()) };
    let is_own =
        |it: &Definition| frontend.site(it.tag).is_some_and(|at| !at.location.source.is_library);
    let print = |program: &Program| match arguments.own {
        true => text::print_definitions(program, is_own),
        false => text::print(program),
    };
    let safe = frontend.as_safe().filter(|_| arguments.code || arguments.regions);
    let printed = if let Some(module) = safe {
        let print = |it| {
            if arguments.code { thunkwise_safe::Code::new(it).to_string() } else { format!("{it}") }
        };
        module.program().map(print).unwrap_or_default()
    } else if arguments.regions {
        return Err(Failure::Usage("--regions is for .safe files".into()));
    } else if arguments.stg || arguments.code {
        let (program, verdicts) = frontend.runnable()?;
        let print = if arguments.stg {
            thunkwise_machine::print_stg
        } else {
            thunkwise_machine::print_code
        };
        print(&program, &verdicts).map_err(|error| Failure::Fault(error.to_string()))?
    } else if arguments.specialized {
        print(&frontend.specialized())
    } else {
        print(&frontend.program())
    };
    terminal::print(match arguments.format {
        AnswerFormat::Text => printed,
        AnswerFormat::Json => json::written(&Document::new(&report).with("core", printed)),
    })?;
    show_diagnostics(&report.diagnostics);
    Ok(status(report.has_errors()))
}
