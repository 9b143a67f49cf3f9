//! The report as one web page that needs nothing else.

use std::fmt::{self, Write};
use std::ops::Range;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::text::{lambda_verdict, thunk_verdict};
use crate::report::{
    Binding, Diagnostic, FileReport, Piece, Remark, Report, SiteCounts, Totals, describe,
};
use crate::source::Location;
use crate::workspace::Workspace;

/// The browser lays out only the blocks of this many lines that are in view.
const BLOCK: usize = 100;

/// Text that stays text in an element or a quoted attribute.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '&' => out.write_str("&amp;"),
            '"' => out.write_str("&quot;"),
            c if c.is_control() && c != '\t' && c != '\n' => out.write_char('\u{fffd}'),
            c => out.write_char(c),
        })
    }
}

pub(crate) fn page(workspace: &Workspace, report: &Report, sites: Option<&[SiteCounts]>) -> String {
    let numbers = report.files.iter().enumerate().map(|(at, it)| (it.source.name().into(), at));
    let mut page =
        Page { workspace, numbers: numbers.collect(), details: Vec::new(), out: String::new() };
    page.write(report, sites).expect("writing to a string cannot fail");
    page.out
}

struct Page<'a> {
    workspace: &'a Workspace,
    /// The number of each file, by name.
    numbers: FxHashMap<String, usize>,
    /// What a click shows, for each binding in order.
    details: Vec<Value>,
    out: String,
}

/// A stretch of source and the element around it.
enum Mark<'a> {
    Piece(Piece),
    /// A binding, and the number of its details.
    Binding(&'a Binding, usize),
    /// A sign before an expression: its class and its title.
    Sign(&'static str, String),
}

impl Page<'_> {
    fn write(&mut self, report: &Report, sites: Option<&[SiteCounts]>) -> fmt::Result {
        let style = include_str!("html/report.css");
        self.out += &include_str!("html/head.html").replace("/* style */", style);
        self.modules(&report.files)?;
        self.diagnostics(&report.diagnostics)?;
        sites.map_or(Ok(()), |sites| self.sites(sites))?;
        report.files.iter().enumerate().try_for_each(|(number, file)| self.file(number, file))?;
        // No `<` is left in the data, so nothing in it can end the element.
        let details = Value::from(std::mem::take(&mut self.details)).to_string();
        writeln!(
            self.out,
            "</main>\n<script type=\"application/json\" id=\"details\">{}</script>\n\
             <script>\n{}</script>\n</body>\n</html>",
            details.replace('<', "\\u003c"),
            include_str!("html/report.js"),
        )
    }

    /// The id of a line's element, if its file is on the page.
    fn anchor(&self, file: &str, line: u32) -> Option<String> {
        self.numbers.get(file).map(|number| format!("f{number}-{line}"))
    }

    fn link(&self, file: &str, line: u32, column: u32) -> String {
        let text = format!("{}:{line}:{column}", Escaped(file));
        self.anchor(file, line).map_or(text.clone(), |id| format!("<a href=\"#{id}\">{text}</a>"))
    }

    fn modules(&mut self, files: &[FileReport]) -> fmt::Result {
        self.out += "<table id=\"modules\"><thead><tr><th>Module<th>never<th>once<th>many\
                     <th>thunks without update<th>one-shot lambdas<tbody>\n";
        for (number, file) in files.iter().enumerate() {
            let Totals { never, once, many, thunks, update_avoidable, lambdas, one_shot } =
                Totals::of(std::slice::from_ref(file));
            writeln!(
                self.out,
                "<tr><td><a href=\"#f{number}\">{}</a><td>{never}<td>{once}<td>{many}\
                 <td>{update_avoidable} of {thunks}<td>{one_shot} of {lambdas}",
                Escaped(&file.source.name()),
            )?;
        }
        writeln!(self.out, "</table>")
    }

    fn diagnostics(&mut self, all: &[Diagnostic]) -> fmt::Result {
        for Diagnostic { code, message, location, .. } in all {
            let start = location.start();
            let link = self.link(&location.source.name(), start.line, start.column);
            writeln!(
                self.out,
                "<p class=\"diagnostic\">{link}: {} [{code}]</p>",
                Escaped(message)
            )?;
        }
        Ok(())
    }

    fn sites(&mut self, sites: &[SiteCounts]) -> fmt::Result {
        self.out += "<h2>Thunks in the run</h2>\n<div class=\"scroll\"><table id=\"sites\"><thead>\
            <tr><th>Site<th>Definition<th aria-sort=\"descending\"><button>entries</button>\
            <th><button>updates saved</button><th><button>updates missed</button><tbody>\n";
        let mut sites: Vec<_> = sites.iter().collect();
        sites.sort_by_key(|site| std::cmp::Reverse(site.thunks_entered));
        for site in sites {
            let link = self.link(&site.file, site.line, site.column);
            writeln!(
                self.out,
                "<tr><td>{link}<td>{}<td>{}<td>{}<td>{}",
                Escaped(&site.definition),
                site.thunks_entered,
                site.updates_avoided,
                site.missed(),
            )?;
        }
        writeln!(self.out, "</table></div>")
    }

    fn file(&mut self, number: usize, file: &FileReport) -> fmt::Result {
        let text = &file.source.text;
        writeln!(self.out, "<section id=\"f{number}\"><h2>{}</h2>", Escaped(&file.source.name()))?;
        let mut marks = self.marks(file).into_iter().peekable();
        let reasons = self.workspace.reasons(file, &file.bindings);
        let types = self.workspace.usage_types(file, &file.bindings);
        for ((binding, reason), ty) in file.bindings.iter().zip(reasons).zip(types) {
            self.details.push(self.detail(binding, reason, ty));
        }
        let mut line_start = 0;
        let lines: Vec<_> = (1..).zip(text.split_inclusive('\n')).collect();
        for block in lines.chunks(BLOCK) {
            write!(self.out, "<div class=\"block\" style=\"--lines:{}\">", block.len())?;
            for &(line, whole) in block {
                write!(self.out, "<div id=\"f{number}-{line}\" data-line=\"{line}\">")?;
                let end = line_start + whole.trim_end_matches(['\r', '\n']).len();
                let mut at = line_start;
                line_start += whole.len();
                while let Some((span, mark)) = marks.peek().filter(|it| it.0.start < line_start) {
                    let (start, stop) = (span.start.clamp(at, end), span.end.clamp(at, end));
                    write!(self.out, "{}", Escaped(&text[at..start]))?;
                    self.mark(mark, &text[start..stop])?;
                    at = stop;
                    // A comment or a string goes on in the next line.
                    if span.end > line_start && matches!(mark, Mark::Piece(_)) {
                        break;
                    }
                    marks.next();
                }
                write!(self.out, "{}</div>", Escaped(&text[at..end]))?;
            }
            writeln!(self.out, "</div>")?;
        }
        writeln!(self.out, "</section>")
    }

    fn marks<'f>(&self, file: &'f FileReport) -> Vec<(Range<usize>, Mark<'f>)> {
        let thunks = file.thunks.iter().map(|it| {
            let class = if it.verdict.at_most_once() { "thunk free" } else { "thunk" };
            (it, class, "thunk", thunk_verdict(it.verdict))
        });
        let one_shot = file.lambdas.iter().filter(|it| it.verdict.at_most_once());
        let lambdas = one_shot.map(|it| (it, "shot", "lambda", lambda_verdict(it.verdict)));
        let signs = thunks.chain(lambdas).map(|(it, class, noun, words)| {
            let title = format!("{noun} {}: {words}", file.source.excerpt(&it.span));
            (it.span.start..it.span.start, Mark::Sign(class, title))
        });
        let cells = file.cells.iter().flatten().map(|it| {
            let class = if it.unshared { "cell free" } else { "cell" };
            (it.span.start..it.span.start, Mark::Sign(class, it.headline()))
        });
        let numbered = file.bindings.iter().zip(self.details.len()..);
        let bindings = numbered.map(|(it, number)| (it.span.clone(), Mark::Binding(it, number)));
        let pieces = self.workspace.markup(file).pieces.into_iter();
        let pieces = pieces.map(|(span, piece)| (span, Mark::Piece(piece)));
        let mut marks: Vec<_> = signs.chain(cells).chain(bindings).chain(pieces).collect();
        marks.sort_by_key(|mark| mark.0.start);
        marks
    }

    fn mark(&mut self, mark: &Mark<'_>, text: &str) -> fmt::Result {
        let text = Escaped(text);
        match mark {
            Mark::Sign(class, title) => {
                write!(self.out, "<i class=\"{class}\" title=\"{}\"></i>", Escaped(title))
            }
            Mark::Piece(piece) => {
                let class = match piece {
                    Piece::Keyword => "keyword",
                    Piece::Constructor => "constructor",
                    Piece::Literal => "literal",
                    Piece::Comment => "comment",
                };
                write!(self.out, "<span class=\"{class}\">{text}</span>")
            }
            Mark::Binding(binding, number) => {
                let usage = binding.verdict.usage;
                write!(
                    self.out,
                    "<b class=\"{usage}\" data-binding=\"{number}\" tabindex=\"0\">{text}</b>"
                )
            }
        }
    }

    fn detail(&self, binding: &Binding, reason: Vec<Remark>, ty: Option<String>) -> Value {
        let anchor = |at: &Location| self.anchor(&at.source.name(), at.start().line);
        let steps = reason.into_iter().map(|step| {
            let at = step.location.as_ref();
            json!([step.text, at.map(Location::to_string), at.and_then(anchor)])
        });
        json!({
            "name": binding.name.as_str(),
            "kind": binding.kind.as_str(),
            "verdict": describe(binding.verdict),
            "type": ty.map(|ty| format!("{} :: {ty}", binding.prefix_name())),
            "steps": steps.collect::<Value>(),
        })
    }
}
