//! `thunkwise annotate`.

use std::mem::ManuallyDrop;
use std::process::ExitCode;

use super::{only_file, show_diagnostics};
use crate::annotation::{annotate, strip};
use crate::arguments::{Annotate, AnswerFormat};
use crate::failure::{Failure, Outcome, status};
use crate::input::{Input, require_existing};
use crate::render::json::{self, Document};
use crate::source;
use crate::terminal::{self, Progress};
use crate::workspace::Workspace;

pub(crate) fn run(arguments: Annotate) -> Outcome {
    let Annotate { file: path, source: flags, .. } = &arguments;
    if arguments.write && source::is_stdin(path) {
        return Err(Failure::Usage("--write needs a file, not standard input".into()));
    }
    if path.is_dir() {
        return Err(Failure::Usage(format!("{} is a folder: name one file", path.display())));
    }
    require_existing(path)?;
    let (original, encoding) = source::read(path)?;
    let input = Input::with_text(path, original.clone(), flags);
    let workspace = ManuallyDrop::new(Workspace::of_file(input, flags)?);
    let deliver = |text: &str| match arguments.write {
        true if text == original => Ok(()),
        true => source::replace(path, &encoding.encode(text)),
        false => terminal::print(encoding.encode(text)),
    };

    if arguments.strip {
        let frontend = workspace.only()?;
        let stripped = |source: &source::Source| strip(source, &frontend.markup(source));
        deliver(&frontend.sources().first().map_or(original.clone(), |source| stripped(source)))?;
        return Ok(ExitCode::SUCCESS);
    }
    let report = workspace.report(&Progress::start())?;
    let file = only_file(&report)?;
    let annotated = annotate(file, &workspace.markup(file));
    match arguments.format {
        AnswerFormat::Json => {
            terminal::print(json::written(&Document::new(&report).with("annotated", annotated)))?;
        }
        AnswerFormat::Text if arguments.write && report.has_errors() => {
            show_diagnostics(&report.diagnostics);
            return Err(Failure::Fault(format!("{} is left as it was", path.display())));
        }
        AnswerFormat::Text => deliver(&annotated)?,
    }
    show_diagnostics(&report.diagnostics);
    Ok(status(report.has_errors()))
}
