//! Verdicts as lines of text.

use ariadne::Color;
use thunkwise_core::{Usage, Verdict};

use crate::report::{FileReport, Totals, describe};
use crate::terminal::{Stream, paint, printable};

pub(crate) fn color(verdict: Verdict) -> Color {
    match verdict.usage {
        Usage::Never => Color::Magenta,
        Usage::Once => Color::Green,
        Usage::Many => Color::Yellow,
    }
}

pub(crate) fn thunk_verdict(verdict: Verdict) -> &'static str {
    if verdict.at_most_once() { "update avoidable" } else { "updated" }
}

pub(crate) fn lambda_verdict(verdict: Verdict) -> &'static str {
    if verdict.at_most_once() { "one-shot" } else { "may be called many times" }
}

/// One line for each binding, thunk and lambda, and then the totals.
pub(crate) fn verdicts(files: &[FileReport], stream: Stream) -> String {
    let mut out = String::new();
    for file in files {
        let bindings = file.bindings.iter().map(|it| {
            (&it.span, it.kind.as_str(), it.name.to_string(), it.verdict, describe(it.verdict))
        });
        let thunks = file.thunks.iter().map(|it| ("thunk", it, thunk_verdict(it.verdict)));
        // A function's name stands for its lambda too, and needs no second line.
        let lambdas = file.lambdas.iter().filter(|it| {
            file.bindings_in(&it.span).first().is_none_or(|name| name.span != it.span)
        });
        let lambdas = lambdas.map(|it| ("lambda", it, lambda_verdict(it.verdict)));
        let expressions = thunks.chain(lambdas).map(|(kind, it, words)| {
            (&it.span, kind, file.source.excerpt(&it.span), it.verdict, words)
        });
        let cells = file.cells.iter().flatten();
        let cells = cells
            .map(|it| (&it.span, "cell", it.constructor.to_string(), it.likeness(), it.words()));
        let mut rows: Vec<_> = bindings.chain(expressions).chain(cells).collect();
        rows.sort_by_key(|row| row.0.start);
        let place_width = rows.last().map_or(0, |row| file.locate(row.0).to_string().len() + 2);
        for (span, kind, name, verdict, words) in rows {
            let place = file.locate(span);
            out += &printable(&format!("{place:place_width$} {kind:9} {name:24} "));
            out.extend([&paint(stream, color(verdict), words), "\n"]);
        }
        out.extend((place_width > 0).then_some('\n'));
    }
    let Totals { never, once, many, thunks, update_avoidable, lambdas, one_shot } =
        Totals::of(files);
    out += &format!(
        "bindings: {never} never, {once} once, {many} many\n\
         thunks:   {update_avoidable} of {thunks} need no update\n\
         lambdas:  {one_shot} of {lambdas} are one-shot\n"
    );
    if files.iter().any(|file| file.cells.is_some()) {
        let cells = || files.iter().flat_map(|file| file.cells.iter().flatten());
        let unshared = cells().filter(|it| it.unshared).count();
        out += &format!("cells:    {unshared} of {} are unshared where matched\n", cells().count());
    }
    out
}

/// `1 error` or `2 errors`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
