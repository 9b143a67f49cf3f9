//! One module a command, and the steps that several share.

pub(crate) mod analyze;
pub(crate) mod annotate;
pub(crate) mod check;
pub(crate) mod core;
pub(crate) mod ghc;
pub(crate) mod optimize;
mod patterns;
pub(crate) mod query;
pub(crate) mod run;

use std::path::Path;
use std::process::ExitCode;

use clap::CommandFactory;

use crate::arguments::Arguments;
use crate::failure::{Failure, Outcome};
use crate::render::excerpts;
use crate::report::{Diagnostic, FileReport, Report};
use crate::source::is_stdin;
use crate::terminal::{self, Stream};

pub(crate) fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "thunkwise", &mut script);
    terminal::print(script).map(|()| ExitCode::SUCCESS)
}

/// Where `-o` sends a command's result.
#[derive(Clone, Copy)]
struct Destination<'a>(Option<&'a Path>);

impl<'a> Destination<'a> {
    fn new(output: Option<&'a Path>) -> Destination<'a> {
        Destination(output.filter(|path| !is_stdin(path)))
    }

    fn stream(self) -> Stream {
        if self.0.is_some() { Stream::File } else { Stream::Output }
    }

    fn write(self, text: &str) -> Outcome<()> {
        let Some(path) = self.0 else { return terminal::print(text) };
        if path
            .extension()
            .is_some_and(|it| ["hs", "lhs", "core", "safe"].iter().any(|own| it == *own))
        {
            return Err(Failure::Usage(format!("{} names a source file", path.display())));
        }
        std::fs::write(path, text).map_err(|error| Failure::at(path, "write", error))
    }
}

fn show_diagnostics(diagnostics: &[Diagnostic]) {
    terminal::complain(&excerpts::diagnostics(diagnostics, Stream::Error));
}

/// The verdicts on the one file that a command names.
fn only_file(report: &Report) -> Outcome<&FileReport> {
    match &report.files[..] {
        [only] => Ok(only),
        _ => Err(Failure::Usage("this command works on one source file".into())),
    }
}
