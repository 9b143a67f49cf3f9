//! `thunkwise optimize`, and the program that `run --optimize` runs.

mod explanation;

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use thunkwise_core::{Definition, Program, ProgramVerdicts, text};
use thunkwise_rewrite::optimize::{Optimized, Options, Pass, optimize, reuse_cells};

use self::explanation::Explanation;
use super::show_diagnostics;
use crate::arguments::{AnswerFormat, SourceFlags};
use crate::failure::{Failure, Outcome, status};
use crate::frontend::Frontend;
use crate::render::json::{self, Document};
use crate::report::Report;
use crate::terminal::{self, Progress};
use crate::workspace::Workspace;

#[derive(Args)]
pub(crate) struct Optimize {
    /// A source file, a cabal package or `-`; this folder if none is given
    file: Option<PathBuf>,
    /// List by source line what was done and what stood in the way, instead of the Core
    #[arg(long)]
    explain: bool,
    /// Leave out the libraries; the output then does not read back
    #[arg(long, conflicts_with = "explain")]
    own: bool,
    /// `json` gives the text under `core`, and the explanation under `notes`
    #[arg(long, default_value = "text")]
    format: AnswerFormat,
    #[command(flatten)]
    flags: OptimizerFlags,
    #[command(flatten)]
    source: SourceFlags,
}

/// How a program is optimised.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Optimiser options")]
pub(crate) struct OptimizerFlags {
    /// Run only these passes
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = pass())]
    passes: Vec<Pass>,
    /// Leave out these passes
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = pass(), hide_possible_values = true)]
    skip: Vec<Pass>,
    /// Let specialised copies have N terms for each term of the program [default: 8]
    #[arg(long, value_name = "N")]
    growth: Option<usize>,
    /// Of several exceptions that a Haskell expression could raise, keep the one that `run` raises
    #[arg(long)]
    exact_exceptions: bool,
}

fn pass() -> impl TypedValueParser<Value = Pass> {
    let described = |pass: &Pass| PossibleValue::new(pass.name()).help(pass.summary());
    PossibleValuesParser::new(Pass::ALL.iter().map(described))
        .try_map(|name| Pass::from_name(&name).ok_or("there is no such pass"))
}

impl OptimizerFlags {
    fn runs(&self, pass: Pass) -> bool {
        (self.passes.is_empty() || self.passes.contains(&pass)) && !self.skip.contains(&pass)
    }

    fn optimized(&self, frontend: &dyn Frontend) -> Optimized {
        let mut options = Options::default();
        options.passes.retain(|&it| self.runs(it));
        options.growth = self.growth.unwrap_or(options.growth);
        options.imprecise_exceptions =
            frontend.has_imprecise_exceptions() && !self.exact_exceptions;
        optimize(&thunkwise_rewrite::reuse_evaluated(&frontend.specialized()), &options)
    }

    /// The optimised program as the machine runs it, with the verdicts on it.
    pub(crate) fn runnable(
        &self,
        frontend: &dyn Frontend,
        source: &SourceFlags,
    ) -> Outcome<(Program, ProgramVerdicts)> {
        frontend.require_one_program()?;
        let program = self.optimized(frontend).program;
        let analysis = thunkwise_analysis::analyze_with(&program, &source.analysis_options());
        let bug = |error| format!("the optimiser has a bug; please report it: {error}");
        let analysis = analysis.map_err(|error| Failure::Fault(bug(error)))?;
        let (program, mut verdicts) = analysis.runnable(&program);
        if self.runs(Pass::Reuse) {
            reuse_cells(&program, &mut verdicts);
        }
        Ok((program, verdicts))
    }
}

pub(crate) fn run(arguments: Optimize) -> Outcome {
    let workspace = Workspace::open(arguments.file.as_slice(), &arguments.source)?;
    let (frontend, progress) = (workspace.only()?, Progress::start());
    let report = Report { files: Vec::new(), diagnostics: workspace.diagnostics(&progress) };
    progress.expect(1);
    let optimize = || progress.step("optimising".into(), || arguments.flags.optimized(frontend));
    let optimized = (!report.has_errors()).then(optimize);
    drop(progress);
    let is_own =
        |it: &Definition| frontend.site(it.tag).is_some_and(|at| !at.location.source.is_library);
    let core = |it: &Optimized| match arguments.own {
        true => text::print_definitions(&it.program, is_own),
        false => text::print(&it.program),
    };
    let explanation = |it: &Optimized| Explanation::new(frontend, &it.notes);
    terminal::print(match (arguments.format, &optimized) {
        (AnswerFormat::Text, None) => String::new(),
        (AnswerFormat::Text, Some(it)) if arguments.explain => explanation(it).as_text(),
        (AnswerFormat::Text, Some(it)) => core(it),
        (AnswerFormat::Json, None) => json::written(&Document::new(&report)),
        (AnswerFormat::Json, Some(it)) => {
            let mut document = Document::new(&report);
            document.more.insert("notes".into(), explanation(it).as_json().into());
            json::written(&if arguments.explain {
                document
            } else {
                document.with("core", core(it))
            })
        }
    })?;
    show_diagnostics(&report.diagnostics);
    Ok(status(report.has_errors()))
}
