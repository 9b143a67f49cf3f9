//! What `check` looks for: expectations that do not hold, bindings that are never demanded, and
//! space leaks.

pub(crate) mod leaks;

use std::ops::Range;

use rustc_hash::FxHashMap;
use thunkwise_core::{Usage, Verdict};

use crate::annotation::find_annotation;
use crate::report::{
    Binding, BindingKind, Diagnostic, FileReport, Piece, Remark, Report, Severity, describe,
};
use crate::terminal::suggestion;
use crate::workspace::Workspace;

const PREFIX: &str = "thunkwise:";

const FAILED: &str = "expect/failed";
const UNKNOWN_NAME: &str = "expect/unknown-name";
const MALFORMED: &str = "expect/malformed";
const NEVER_DEMANDED: &str = "usage/never-demanded";

/// The codes that a comment can silence, each with what it means.
pub(crate) const CODES: [(&str, &str); 8] = [
    (FAILED, "A binding's verdict is not the one that a comment expects."),
    (UNKNOWN_NAME, "An expectation names no binding."),
    (MALFORMED, "A `thunkwise:` comment cannot be read."),
    (NEVER_DEMANDED, "A binding is mentioned, but its value is never demanded."),
    (leaks::ACCUMULATOR, "A chain of thunks grows on each round of a recursion."),
    (leaks::RETAINED, "One use holds a structure while another walks it."),
    (leaks::CONSTANT, "A top-level structure grows while it stays reachable."),
    ("safe/could-destroy", "A match in Safe could free its cell."),
];

/// The words of one `thunkwise:` comment.
struct Directive<'a> {
    span: Range<usize>,
    words: Vec<&'a str>,
    /// Whether no code stands before it on its line.
    stands_alone: bool,
}

/// Adds the findings on every file to `report`, and those of `leaks` that no comment silences.
pub(crate) fn check(workspace: &Workspace, report: &mut Report, leaks: &[Diagnostic]) {
    for file in &report.files {
        let in_file = |it: &&Diagnostic| it.location.source.path == file.source.path;
        let is_broken =
            report.diagnostics.iter().filter(in_file).any(|it| it.severity == Severity::Error);
        let mut checker =
            Checker { workspace, file, is_broken, found: Vec::new(), allowed: Vec::new() };
        directives(workspace, file).iter().for_each(|directive| checker.obey(directive));
        checker.never_demanded();
        let Checker { mut found, allowed, .. } = checker;
        found.extend(leaks.iter().filter(in_file).cloned());
        found.extend(workspace.suggestions(file));
        found.retain(|it| {
            let line = it.location.start().line;
            !allowed.iter().any(|(code, lines)| *code == it.code && lines.contains(&line))
        });
        report.diagnostics.extend(found);
    }
    Diagnostic::sort(&mut report.diagnostics);
}

fn directives<'a>(workspace: &Workspace, file: &'a FileReport) -> Vec<Directive<'a>> {
    let source = &file.source;
    if !source.text.contains(PREFIX) {
        return Vec::new();
    }
    let mut found = Vec::new();
    let pieces = workspace.markup(file).pieces;
    for (span, _) in pieces.into_iter().filter(|piece| piece.1 == Piece::Comment) {
        let comment = &source.text[span.clone()];
        let comment = find_annotation(comment).map_or(comment, |it| &comment[..it.start]);
        // A block comment that starts otherwise may hold code that was commented out.
        let Some((lead, rest)) = comment.split_once(PREFIX) else { continue };
        let opens =
            lead.trim_end() == "{-" || lead.starts_with("--") && lead.trim_end().ends_with("--");
        if !opens {
            continue;
        }
        let rest = rest.split(" -- ").next().unwrap_or(rest).trim_end_matches("-}").trim_end();
        let words = rest.split([' ', '\t', '\r', '\n', ',']).filter(|it| !it.is_empty()).collect();
        let before = source.line_before(span.start).trim();
        found.push(Directive {
            span: span.start + lead.len()..span.start + lead.len() + PREFIX.len() + rest.len(),
            words,
            stands_alone: before.is_empty() || before == ">",
        });
    }
    found
}

struct Checker<'a> {
    workspace: &'a Workspace,
    file: &'a FileReport,
    /// Whether the file has errors, which cost some of its bindings their verdicts.
    is_broken: bool,
    found: Vec<Diagnostic>,
    allowed: Vec<(&'static str, Range<u32>)>,
}

impl<'a> Checker<'a> {
    fn error(&mut self, code: &'static str, directive: &Directive<'_>, message: String) {
        self.found.push(Diagnostic::error(code, self.file.locate(&directive.span), message));
    }

    fn obey(&mut self, directive: &Directive<'_>) {
        let line = self.file.source.line(directive.span.start);
        match directive.words[..] {
            ["expect", ref pairs @ ..] if !pairs.is_empty() && pairs.len() % 2 == 0 => {
                pairs.chunks(2).for_each(|pair| self.expect(directive, pair[0], pair[1]));
            }
            ["allow", ref codes @ ..] if !codes.is_empty() => {
                let lines = line..line + 1 + u32::from(directive.stands_alone);
                self.allow(directive, codes, lines);
            }
            ["allow-file", ref codes @ ..] if !codes.is_empty() => {
                self.allow(directive, codes, 0..u32::MAX);
            }
            _ => {
                let forms = "`expect NAME never|once|many`, `allow CODE` or `allow-file CODE`";
                self.error(MALFORMED, directive, format!("`{PREFIX}` is followed by {forms}"));
            }
        }
    }

    fn allow(&mut self, directive: &Directive<'_>, codes: &[&str], lines: Range<u32>) {
        let known = CODES.map(|it| it.0);
        for code in codes {
            match known.iter().find(|known| *known == code) {
                Some(code) => self.allowed.push((code, lines.clone())),
                None => {
                    let hint = suggestion(code, known);
                    let message = format!("`{code}` is not a code that can be silenced{hint}");
                    self.error(MALFORMED, directive, message);
                }
            }
        }
    }

    fn expect(&mut self, directive: &Directive<'_>, name: &str, expected: &str) {
        const VERDICTS: [&str; 4] = ["never", "once", "many", "drag-free"];
        if !VERDICTS.contains(&expected) {
            let hint = suggestion(expected, VERDICTS);
            return self.error(
                MALFORMED,
                directive,
                format!("`{expected}` is not a verdict{hint}"),
            );
        }
        let holds = |verdict: Verdict| {
            verdict.usage.as_str() == expected || expected == "drag-free" && verdict.drag_free
        };
        let name = name.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(name);
        let (nearby, meant) = self.meant(directive, name);
        if meant.is_empty() && !self.is_broken {
            let hint = suggestion(name, nearby.iter().map(|binding| binding.name.as_str()));
            let message = format!("no binding here is called `{name}`{hint}");
            self.error(UNKNOWN_NAME, directive, message);
        }
        for binding in meant.into_iter().filter(|it| !self.is_broken && !holds(it.verdict)) {
            let actual = match binding.verdict {
                Verdict::ONCE if expected == "drag-free" => "once, but it drags",
                verdict => describe(verdict),
            };
            let message = format!("`{name}` is expected to be {expected}, but it is {actual}");
            let location = self.file.locate(&directive.span);
            let claim = Remark { location: Some(location.clone()), text: "the expectation".into() };
            let reason = Remark::numbered(&self.workspace.reason(self.file, binding));
            let remarks = std::iter::once(claim).chain(reason).collect();
            self.found.push(Diagnostic { remarks, ..Diagnostic::error(FAILED, location, message) });
        }
    }

    /// The bindings near a comment, and those of them that it means by `name`: the ones on its
    /// line, or else the nearest in the definition around it or the one that it stands above.
    fn meant(&self, directive: &Directive<'_>, name: &str) -> (&'a [Binding], Vec<&'a Binding>) {
        let (source, all) = (&self.file.source, &self.file.bindings);
        let is_top = |binding: &Binding| binding.kind == BindingKind::Top;
        let here = all.partition_point(|binding| binding.span.start < directive.span.start);
        let first = all[..here].iter().rposition(is_top).unwrap_or(0);
        let mut later_tops = (here..all.len()).filter(|&at| is_top(&all[at]));
        let end = later_tops.nth(directive.stands_alone.into()).unwrap_or(all.len());

        let is_named = |binding: &&Binding| binding.name == name;
        let line = source.line_span(source.line(directive.span.start)).unwrap_or_default();
        let mut meant: Vec<_> = self.file.bindings_in(&line).iter().filter(is_named).collect();
        if meant.is_empty() {
            let before = all[first..here].iter().rfind(is_named);
            let after = all[here..end].iter().find(is_named);
            let nearest = if directive.stands_alone { after.or(before) } else { before.or(after) };
            meant.extend(nearest.or_else(|| all.iter().filter(is_named).find(|it| is_top(it))));
        }
        (&all[first..end], meant)
    }

    fn never_demanded(&mut self) {
        // Everything in a dead definition is `never`; a warning for each would say nothing new.
        let mut is_dead = false;
        let mut is_in_dead_code = Vec::with_capacity(self.file.bindings.len());
        for binding in &self.file.bindings {
            if binding.kind == BindingKind::Top {
                is_dead = binding.verdict.usage == Usage::Never;
            }
            is_in_dead_code.push(is_dead);
        }
        let is_live = |span: &Range<usize>| {
            let after = self.file.bindings.partition_point(|it| it.span.start <= span.start);
            after.checked_sub(1).is_none_or(|at| !is_in_dead_code[at])
        };
        let is_suspect = |binding: &&Binding| {
            binding.verdict.usage == Usage::Never && !binding.name.as_str().starts_with('_')
        };
        let suspects: Vec<_> = self.file.bindings.iter().filter(is_suspect).collect();
        if suspects.is_empty() {
            return;
        }
        let mut first_mention = FxHashMap::default();
        for (span, tag) in
            self.workspace.mentions(self.file).into_iter().filter(|it| is_live(&it.0))
        {
            first_mention.entry(tag).or_insert(span);
        }
        for binding in suspects {
            let Some(mention) = first_mention.get(&binding.tag) else { continue };
            let location = Some(self.file.locate(mention));
            self.found.push(Diagnostic {
                code: NEVER_DEMANDED,
                severity: Severity::Warning,
                message: format!("`{}` is mentioned, but never demanded", binding.name),
                location: self.file.locate(&binding.span),
                remarks: vec![Remark { location, text: "nothing needs its value here".into() }],
            });
        }
    }
}
