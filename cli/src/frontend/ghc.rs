//! Haskell as GHC reads it: `--via-ghc`.

mod build;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use thunkwise_analysis::{Analysis, Reason};
use thunkwise_core::{Definition, Program, ProgramVerdicts, Tag};
use thunkwise_ghc::{BinderKind, Report};
use thunkwise_haskell_syntax::{NoIncludes, SourceOptions, Surface, prepare};

use self::build::{Build, CompileError, haskell_under};
use super::{Extent, Frontend, Site};
use crate::arguments::SourceFlags;
use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::report::{Binding, BindingKind, Diagnostic, Markup};
use crate::source::{self, Location, Position, Source};
use crate::terminal::Progress;

pub(crate) struct GhcProject {
    report: Report,
    /// For each of the report's files, its text, unless a build tool made it.
    files: Vec<Option<Rc<Source>>>,
    reported: Vec<Rc<Source>>,
    diagnostics: Vec<Diagnostic>,
    /// What it takes to compile it again.
    paths: Vec<PathBuf>,
    extent: Extent,
    flags: SourceFlags,
}

impl GhcProject {
    pub(crate) fn open(
        inputs: Vec<Input>,
        extent: Extent,
        flags: &SourceFlags,
    ) -> Outcome<GhcProject> {
        if inputs.iter().any(|input| input.text.is_some()) {
            return Err(Failure::Usage("--via-ghc reads saved files only".into()));
        }
        let paths: Vec<_> = inputs.into_iter().map(|input| input.path).collect();
        let all = flags.project.iter().chain(&paths).map(|path| Input::new(path, flags));
        let scratch = tempfile::tempdir();
        let scratch = scratch.map_err(|it| Failure::at(&std::env::temp_dir(), "write in", it))?;
        let compiled =
            Build::new(scratch.path(), flags)?.compile(&all.collect::<Outcome<Vec<_>>>()?)?;
        let report = Report::new(&compiled.core, flags.analysis_options());
        let report = report.map_err(|error| Failure::Fault(error.to_string()))?;

        let named = paths
            .iter()
            .flat_map(|it| if it.is_dir() { haskell_under(it) } else { vec![it.clone()] });
        let named: Vec<_> =
            named.filter_map(|it| Some((it.canonicalize().ok()?, tidy(&it)))).collect();
        let takes_imports = extent == Extent::WithImports && flags.project.is_empty();
        let mut texts = Texts { named, scratch: scratch.path(), read: Vec::new() };
        let files: Vec<_> = report.files().iter().map(|it| texts.source(it.as_ref())).collect();
        let diagnose = |CompileError { file, line, column, message }| {
            let source = texts.source(&file)?;
            let start = offset(&source, (line, column)).unwrap_or(0);
            let span = start..source.text.ceil_char_boundary(start + 1);
            Some(Diagnostic::error("ghc/error", Location { source, span }, message))
        };
        let mut diagnostics: Vec<_> = compiled.errors.into_iter().filter_map(diagnose).collect();
        Diagnostic::sort(&mut diagnostics);
        diagnostics.dedup_by(|a, b| a.location == b.location && a.message == b.message);
        let is_named = |source: &Rc<Source>| texts.named.iter().any(|it| it.1 == source.path);
        let reported =
            texts.read.iter().filter(|it| takes_imports || is_named(it)).cloned().collect();
        Ok(GhcProject { report, files, reported, diagnostics, paths, extent, flags: flags.clone() })
    }
}

/// Reads each file once, under the name that the user would give it.
struct Texts<'a> {
    /// The canonical path and the given path of each file that the command line names or holds.
    named: Vec<(PathBuf, PathBuf)>,
    scratch: &'a Path,
    read: Vec<Rc<Source>>,
}

impl Texts<'_> {
    fn source(&mut self, file: &Path) -> Option<Rc<Source>> {
        let whole = file.canonicalize().ok().filter(|_| !file.starts_with(self.scratch))?;
        let here = std::env::current_dir().unwrap_or_default();
        let given = self.named.iter().find(|it| it.0 == whole).map(|it| &*it.1);
        let path = given.unwrap_or(whole.strip_prefix(here).unwrap_or(&whole));
        if !self.read.iter().any(|source| source.path == path) {
            self.read.push(Source::new(path.into(), source::read(path).ok()?.0, false));
        }
        self.read.iter().find(|source| source.path == path).cloned()
    }
}

fn tidy(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).into()
}

fn offset(source: &Source, (line, column): (u32, u32)) -> Option<usize> {
    source.offset(Position { line, column })
}

fn surface(source: &Source) -> Surface {
    let is_literate = source.path.extension().is_some_and(|it| it == "lhs");
    let prepared = prepare(&source.text, is_literate, &SourceOptions::default(), &NoIncludes);
    Surface::new(&source.text, &prepared)
}

/// Where `name` stands as a word in `span`, which for a default method is its whole definition.
/// Generated code has the span of something that does not name its variables.
fn written_name(text: &str, span: Range<usize>, name: &str) -> Option<Range<usize>> {
    let written = text.get(span.clone())?;
    let is_border = |it: char| it.is_whitespace() || "()`".contains(it);
    let is_word = |&at: &usize| {
        let (before, after) = (&written[..at], &written[at + name.len()..]);
        before.chars().next_back().into_iter().chain(after.chars().next()).all(is_border)
    };
    let start = span.start + written.match_indices(name).map(|it| it.0).find(is_word)?;
    Some(start..start + name.len())
}

impl Frontend for GhcProject {
    fn sources(&self) -> Vec<Rc<Source>> {
        self.reported.clone()
    }

    fn diagnostics(&self, _: &Progress) -> Vec<Diagnostic> {
        self.diagnostics.clone()
    }

    fn analysis(&self) -> Outcome<&Analysis> {
        Ok(&self.report.analysis)
    }

    fn site(&self, tag: Tag) -> Option<Site> {
        let origin = self.report.origin(tag)?;
        let source = self.files.get(origin.file)?.clone()?;
        let span = offset(&source, origin.start)?..offset(&source, origin.end)?;
        let is_written_lambda = source.text.get(span.clone())?.starts_with('\\');
        let span = match origin.binder {
            Some((name, _)) => written_name(&source.text, span, name.as_str())?,
            None => span,
        };
        let kind = |kind| match kind {
            BinderKind::Top => BindingKind::Top,
            BinderKind::Let => BindingKind::Let,
            BinderKind::Parameter => BindingKind::Parameter,
            BinderKind::Pattern => BindingKind::Pattern,
        };
        let binder = origin.binder.map(|(name, it)| (name, kind(it)));
        Some(Site { location: Location { source, span }, binder, is_written_lambda })
    }

    fn definitions(&self, source: &Source) -> Vec<Arc<Definition>> {
        let is_it =
            |file: &Option<Rc<Source>>| file.as_ref().is_some_and(|it| it.path == source.path);
        let files = self.files.iter().enumerate().filter(|(_, file)| is_it(file));
        files.flat_map(|(file, _)| self.report.definitions(file)).cloned().collect()
    }

    fn program(&self) -> Program {
        self.report.program.clone()
    }

    fn specialized(&self) -> Program {
        self.report.specialized.clone()
    }

    fn runnable(&self) -> Outcome<(Program, ProgramVerdicts)> {
        let message = "the machine cannot run GHC's Core; `thunkwise ghc` compiles the program";
        Err(Failure::Usage(message.into()))
    }

    fn prints_result(&self) -> bool {
        false
    }

    fn usage_types(&self, _: &Source, bindings: &[Binding]) -> Vec<Option<String>> {
        let Report { program, specialized, analysis, .. } = &self.report;
        let mut explainer = analysis.explainer(specialized);
        let usage_type = |binding: &Binding| match program
            .definitions()
            .iter()
            .find(|definition| definition.tag == binding.tag)
        {
            Some(definition) => thunkwise_analysis::usage_type(program, definition.name),
            None => explainer.local_usage_type(binding.tag),
        };
        bindings.iter().map(usage_type).collect()
    }

    fn reasons(&self, tags: &[Tag]) -> Vec<Option<Reason>> {
        let mut explainer = self.report.analysis.explainer(&self.report.specialized);
        tags.iter().map(|&tag| explainer.reason(tag)).collect()
    }

    fn markup(&self, source: &Source) -> Markup {
        super::haskell::markup(surface(source))
    }

    fn set_text(&mut self, _: &Path, _: Option<&str>) -> bool {
        self.refresh()
    }

    fn refresh(&mut self) -> bool {
        let is_saved = |it: &Rc<Source>| source::read(&it.path).is_ok_and(|now| now.0 == it.text);
        if self.files.iter().flatten().chain(&self.reported).all(is_saved) {
            return false;
        }
        let inputs = self.paths.iter().map(|path| Input { path: path.clone(), text: None });
        GhcProject::open(inputs.collect(), self.extent, &self.flags).map(|it| *self = it).is_ok()
    }
}
