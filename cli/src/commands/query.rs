//! `thunkwise query` and `thunkwise why`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use super::patterns::Patterns;
use super::{only_file, show_diagnostics};
use crate::arguments::{AnswerFormat, Query};
use crate::failure::{Failure, Outcome, status};
use crate::input::Input;
use crate::render::json::{self, Document};
use crate::render::{excerpts, text};
use crate::report::{Binding, BindingKind, Expression, FileReport, Report, describe};
use crate::sharing::{Cell, add_cells};
use crate::source::Position;
use crate::terminal::{self, Progress, Stream, paint, printable, suggestion};
use crate::workspace::Workspace;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Question {
    What,
    Why,
}

/// The part of a file that the user asks about.
enum Target {
    All,
    Name(String),
    Line(u32),
    Position(Position),
}

pub(crate) fn run(arguments: Query, question: Question) -> Outcome {
    let (path, target) = target(&arguments)?;
    let input = Input::new(&path, &arguments.source)?;
    let workspace = ManuallyDrop::new(Workspace::of_file(input, &arguments.source)?);
    let mut report = workspace.report(&Progress::start())?;
    show_diagnostics(&report.diagnostics);
    let bindings = (!arguments.sharing).then(|| choose(&workspace, only_file(&report)?, &target));
    let chosen = match bindings {
        Some(found) if found.is_ok() || !matches!(target, Target::Position(_)) => found?,
        // Where there is no binding, a pattern may be meant.
        missing => {
            add_cells(&workspace, &mut report);
            choose_cells(only_file(&report)?, &target)
                .or_else(|none| missing.unwrap_or(Err(none)))?
        }
    };
    let file = only_file(&report)?;
    let has_errors = report.has_errors();
    if let Some(context) = &arguments.context {
        let patterns = Patterns::of(workspace.only()?, &chosen, context)?;
        terminal::print(
            patterns.written(arguments.format, &Report { files: vec![chosen], ..report }),
        )?;
        return Ok(status(has_errors));
    }
    terminal::print(match (arguments.format, question) {
        (AnswerFormat::Text, Question::What) => what(&workspace, file, &chosen),
        (AnswerFormat::Text, Question::Why) => why(&workspace, &chosen),
        (AnswerFormat::Json, _) => {
            as_json(&workspace, &Report { files: vec![chosen], ..report }, question)
        }
    })?;
    Ok(status(has_errors))
}

fn target(Query { place, name, all, .. }: &Query) -> Outcome<(PathBuf, Target)> {
    fn split_number(text: &str) -> Option<(&str, u32)> {
        let (rest, number) = text.rsplit_once(':')?;
        Some((rest, number.parse().ok().filter(|&number| number > 0)?))
    }
    if *all {
        return Ok((place.into(), Target::All));
    }
    if let Some(name) = name {
        return Ok((place.into(), Target::Name(name.clone())));
    }
    // Compilers and grep end a place with a colon, and people paste it.
    let Some((rest, last)) = split_number(place.trim_end_matches(':')) else {
        let message = "expected FILE:LINE:COLUMN, counted from 1, or a file and a name";
        return Err(Failure::Usage(message.into()));
    };
    Ok(match split_number(rest) {
        Some((file, line)) => (file.into(), Target::Position(Position { line, column: last })),
        None => (rest.into(), Target::Line(last)),
    })
}

/// The part of `file` that `target` means.
fn choose(workspace: &Workspace, file: &FileReport, target: &Target) -> Outcome<FileReport> {
    let source = &file.source;
    let mut chosen = FileReport::new(source.clone(), file.frontend);
    let on_line = |line| source.line_span(line).map_or(&[][..], |span| file.bindings_in(&span));
    let missing = match *target {
        Target::All => return Ok(FileReport { bindings: file.bindings.clone(), ..chosen }),
        Target::Name(ref name) => {
            let name = name.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(name);
            chosen.bindings.extend(file.bindings.iter().filter(|it| it.name == name).cloned());
            if chosen.bindings.iter().any(|it| it.kind == BindingKind::Top) {
                chosen.bindings.retain(|it| it.kind == BindingKind::Top);
            }
            let hint = suggestion(name, file.bindings.iter().map(|it| it.name.as_str()));
            format!("{} has no binding called `{name}`{hint}", source.name())
        }
        Target::Line(line) => {
            chosen.bindings.extend_from_slice(on_line(line));
            format!("there is no binding on line {line} of {}", source.name())
        }
        Target::Position(position) => {
            let offset = source.offset(position);
            chosen.bindings.extend(offset.and_then(|at| workspace.binding_at(file, at)).cloned());
            // A mention may also be the start of a thunk, and either may be meant.
            if file.bindings.iter().all(|it| offset.is_none_or(|at| !it.span.contains(&at))) {
                let starts_here = |it: &&Expression| Some(it.span.start) == offset;
                chosen.thunks.extend(file.thunks.iter().filter(starts_here).cloned());
                chosen.lambdas.extend(file.lambdas.iter().filter(starts_here).cloned());
            }
            let distance = |it: &&Binding| it.span.start.abs_diff(offset.unwrap_or(0));
            let nearest = on_line(position.line).iter().min_by_key(distance);
            let hint = nearest
                .map(|it| format!("; did you mean `{}` at {}?", it.name, file.locate(&it.span)));
            let Position { line, column } = position;
            format!(
                "there is no binding at {}:{line}:{column}{}",
                source.name(),
                hint.unwrap_or_default()
            )
        }
    };
    let is_empty =
        chosen.bindings.is_empty() && chosen.thunks.is_empty() && chosen.lambdas.is_empty();
    if is_empty { Err(Failure::Fault(missing)) } else { Ok(chosen) }
}

/// The matched cells of `file` that `target` means. A name means the definition that it names.
fn choose_cells(file: &FileReport, target: &Target) -> Outcome<FileReport> {
    let source = &file.source;
    let is_meant = |cell: &&Cell| match *target {
        Target::All => true,
        Target::Name(ref name) => {
            let line = source.line_span(source.line(cell.span.start)).unwrap_or_default();
            let top =
                file.bindings_in(&(0..line.end)).iter().rfind(|it| it.kind == BindingKind::Top);
            top.is_some_and(|it| it.name == name.as_str() || it.prefix_name() == *name)
        }
        Target::Line(line) => source.line(cell.span.start) == line,
        Target::Position(at) => source.offset(at).is_some_and(|at| cell.span.contains(&at)),
    };
    let mut cells: Vec<Cell> = file.cells.iter().flatten().filter(is_meant).cloned().collect();
    if let Target::Position(_) = target {
        cells = cells.into_iter().min_by_key(|it| it.span.len()).into_iter().collect();
    }
    if cells.is_empty() && !matches!(target, Target::All) {
        let message = format!("the program matches no cell in that part of {}", source.name());
        return Err(Failure::Fault(message));
    }
    Ok(FileReport { cells: Some(cells), ..FileReport::new(source.clone(), file.frontend) })
}

fn what(workspace: &Workspace, whole: &FileReport, chosen: &FileReport) -> String {
    let mut out = String::new();
    let line = |span, subject: String, verdict, words| {
        let subject = printable(&format!("{}: {subject}", chosen.locate(span)));
        format!("{subject}: {}\n", paint(Stream::Output, text::color(verdict), words))
    };
    for (binding, signature) in
        chosen.bindings.iter().zip(workspace.signatures(whole, &chosen.bindings))
    {
        let subject = format!("{} ({})", binding.name, binding.kind.as_str());
        out += &line(&binding.span, subject, binding.verdict, describe(binding.verdict));
        out.extend(signature.map(|signature| printable(&format!("  {signature}\n"))));
        let contexts = workspace.contexts(whole, binding);
        for context in contexts.iter().filter(|_| contexts.len() > 1) {
            let callers: Vec<_> = context.callers.iter().map(ToString::to_string).collect();
            let callers = if callers.is_empty() { "outside".into() } else { callers.join(", ") };
            out += &printable(&format!(
                "  {} when called from {callers}\n",
                describe(context.verdict)
            ));
        }
    }
    for it in chosen.cells.iter().flatten() {
        out += &line(&it.span, format!("{} (cell)", it.constructor), it.likeness(), it.words());
    }
    let thunks = chosen.thunks.iter().map(|it| ("thunk", it, text::thunk_verdict(it.verdict)));
    let lambdas = chosen.lambdas.iter().map(|it| ("lambda", it, text::lambda_verdict(it.verdict)));
    for (kind, it, words) in thunks.chain(lambdas) {
        out += &line(
            &it.span,
            format!("{} ({kind})", chosen.source.excerpt(&it.span)),
            it.verdict,
            words,
        );
    }
    out
}

fn why(workspace: &Workspace, file: &FileReport) -> String {
    let draw = |title: String, span, steps: Vec<_>| {
        excerpts::reason(&title, &file.locate(span), &steps, Stream::Output)
    };
    let bindings = file.bindings.iter().zip(workspace.reasons(file, &file.bindings));
    let mut out: String =
        bindings.map(|(it, steps)| draw(it.headline(), &it.span, steps)).collect();
    for (it, steps) in
        file.thunks.iter().zip(workspace.expression_reasons(file, "thunk", &file.thunks))
    {
        let needs = if it.verdict.at_most_once() { "needs no update" } else { "must be updated" };
        out += &draw(format!("this thunk {needs}"), &it.span, steps);
    }
    for (it, steps) in
        file.lambdas.iter().zip(workspace.expression_reasons(file, "lambda", &file.lambdas))
    {
        let is = if it.verdict.at_most_once() { "is one-shot" } else { "may be called many times" };
        out += &draw(format!("this lambda {is}"), &it.span, steps);
    }
    out.extend(
        file.cells.iter().flatten().map(|it| draw(it.headline(), &it.span, it.reason.clone())),
    );
    out
}

fn as_json(workspace: &Workspace, report: &Report, question: Question) -> String {
    let file = &report.files[0];
    let (reasons, contexts): (Vec<_>, Vec<_>) = match question {
        Question::Why => (workspace.reasons(file, &file.bindings), Vec::new()),
        Question::What => {
            (Vec::new(), file.bindings.iter().map(|it| workspace.contexts(file, it)).collect())
        }
    };
    let mut usage_types = workspace.usage_types(file, &file.bindings);
    let explain = |noun, all| match question {
        Question::Why => workspace.expression_reasons(file, noun, all),
        Question::What => Vec::new(),
    };
    let (of_thunks, of_lambdas) =
        (explain("thunk", &file.thunks), explain("lambda", &file.lambdas));
    let mut document = Document::new(report);
    let thunks = document.thunks.iter_mut().map(|it| &mut it.reason).zip(&of_thunks);
    let lambdas = document.lambdas.iter_mut().map(|it| &mut it.reason).zip(&of_lambdas);
    thunks.chain(lambdas).for_each(|(entry, steps)| *entry = Some(json::steps(steps)));
    for (entry, cell) in document.cells.iter_mut().flatten().zip(file.cells.iter().flatten()) {
        entry.reason = (question == Question::Why).then(|| json::steps(&cell.reason));
    }
    for (number, entry) in document.bindings.iter_mut().enumerate() {
        entry.usage_type = usage_types[number].take();
        entry.contexts = contexts.get(number).map(|all| all.iter().map(json::context).collect());
        entry.reason = reasons.get(number).map(|steps| json::steps(steps));
    }
    json::written(&document)
}
