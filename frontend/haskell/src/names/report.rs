//! Gathering a file's syntax and scope errors, and giving them positions.

use thunkwise_core::name;
use thunkwise_haskell_syntax::{DecodeError, ErrorKind, Span};

use super::instances::foreign_methods;
use super::{
    Lookup, Namespace, Outline, Problem, Scope, exports, members, outline, placed_outline, scope,
};
use crate::database::Db;
use crate::hir::{Global, Owner};
use crate::modules::import_problems;
use crate::resolve::{Locator, faulty_owners};
use crate::sources::{Contents, File, prepared};
use crate::{Diagnostic, FileId, Label, Location};

/// How many of a file's faults are told what may have been meant.
const HINTS: usize = 100;

#[salsa::tracked(returns(deref))]
pub(crate) fn diagnostics(db: &dyn Db, file: File) -> Vec<Diagnostic> {
    let at = |span| Location { file: FileId(file), span };
    if let Some((code, message)) = file_fault(db, file) {
        return vec![Diagnostic::error(code, at(Span::default()), message)];
    }
    let prepared = prepared(db, file);
    let early = prepared
        .errors
        .iter()
        .map(|error| Diagnostic::error(error.kind.code(), at(error.span), &error.message));
    let mut diagnostics: Vec<Diagnostic> = early.collect();
    for (index, mut problem) in problems(db, file).into_iter().enumerate() {
        if index < HINTS {
            problem = scope(db, file).hint(problem);
        }
        let is_generated = prepared.is_generated(problem.span.start);
        let Problem { code, span, message, label, mut notes, .. } =
            problem.relocated(|span| prepared.original_span(span));
        notes.extend(
            is_generated.then(|| "this is in the text that the preprocessor puts here".to_owned()),
        );
        let labels =
            label.map(|(span, message)| Label { location: at(span), message: message.to_owned() });
        let error = Diagnostic::error(code, at(span), message);
        notes.extend(error.notes);
        diagnostics.push(Diagnostic { labels: labels.into_iter().collect(), notes, ..error });
    }
    diagnostics.sort_by(|a, b| {
        (a.location.span.start, &a.message).cmp(&(b.location.span.start, &b.message))
    });
    // The outline and a definition, or two that share a signature, may have read the same text.
    diagnostics
        .dedup_by(|a, b| a.location.span.start == b.location.span.start && a.message == b.message);
    Diagnostic::remove_repeats(&mut diagnostics);
    diagnostics
}

fn file_fault(db: &dyn Db, file: File) -> Option<(&'static str, String)> {
    let path = file.path(db).display();
    Some(match file.contents(db) {
        Contents::Text(..) => return None,
        Contents::Missing => ("file/missing", format!("there is no file `{path}`")),
        Contents::Unreadable(reason) => {
            ("file/unreadable", format!("cannot read `{path}`: {reason}"))
        }
        Contents::Undecodable(fault @ DecodeError::TooLarge) => {
            (ErrorKind::FileSize.code(), fault.to_string())
        }
        Contents::Undecodable(fault) => ("file/encoding", fault.to_string()),
    })
}

fn problems(db: &dyn Db, file: File) -> Vec<Problem> {
    let (outline, scope) = (placed_outline(db, file), scope(db, file));
    let mut problems =
        [&outline.problems[..], &scope.problems, &exports(db, file).problems].concat();
    problems.extend(import_problems(db, file));
    problems.extend(main_problem(db, file));
    problems.extend(method_problems(db, outline, scope));
    let faulty = faulty_owners(db, file).iter().filter_map(|&owner| Locator::new(db, owner));
    problems.extend(faulty.flat_map(|locator| locator.problems()));
    problems
}

/// A file without a header and without `main` is taken for a library, as it is in GHCi.
fn main_problem(db: &dyn Db, file: File) -> Option<Problem> {
    let header = outline(db, file).header.filter(|header| header.name == name!("Main"))?;
    let exports = exports(db, file);
    let message = match scope(db, file).lookup(Namespace::Value, None, name!("main")) {
        Lookup::Missing if exports.problems.is_empty() => {
            "the module `Main` does not define `main`"
        }
        Lookup::Found(_) if exports.table.get(Namespace::Value, name!("main")).is_none() => {
            "the module `Main` does not export `main`"
        }
        _ => return None,
    };
    Some(Problem::new("scope/no-main", header.span, message))
}

fn method_problems(db: &dyn Db, outline: &Outline, scope: &Scope) -> Vec<Problem> {
    let mut problems = Vec::new();
    for site in &outline.instances {
        let instance = Global::new(outline.module, site.name);
        for (method, _) in foreign_methods(db, outline, scope, site)
            .into_iter()
            .filter(|&(_, is_certain)| is_certain)
        {
            let Some(unit) =
                outline.unit(Owner::Method { instance, method }).filter(|unit| !unit.is_broken)
            else {
                continue;
            };
            let class = scope.entity(Namespace::Type, site.class);
            let methods = class
                .into_iter()
                .flat_map(|class| members(db, class.global))
                .map(|member| member.global.name);
            let message = format!("`{method}` is not a method of the class `{}`", site.class);
            problems.push(
                Problem::new("scope/not-a-method", unit.whole, message)
                    .with_suggestion(method, methods),
            );
        }
    }
    problems
}
