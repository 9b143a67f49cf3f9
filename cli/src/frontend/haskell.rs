//! Haskell files, folders and cabal packages.

use std::borrow::Borrow;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_analysis::{Analysis, Reason};
use thunkwise_core::{Definition, Definitions, Name, Program, ProgramVerdicts, Tag};
use thunkwise_haskell::{self as haskell, BinderKind, Database, FileId, LoadError, Verdicts};
use thunkwise_haskell_syntax::{Region, Surface, Token, TokenKind};

use super::{Frontend, Site};
use crate::arguments::SourceFlags;
use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::report::{Binding, BindingKind, Diagnostic, Markup, Piece, Remark, Severity};
use crate::source::{Location, Source};
use crate::terminal::Progress;

/// The classes whose methods a made-up dictionary cannot imitate, each with its commonest instance.
const USUAL_INSTANCES: [(&str, &str); 5] = [
    ("Data.Foldable.Foldable", "Data.Foldable.$Foldable$List"),
    ("Thunkwise.Traversable.Traversable", "Thunkwise.Traversable.$Traversable$List"),
    ("Thunkwise.Monad.Functor", "Thunkwise.Monad.$Functor$List"),
    ("Thunkwise.Monad.Applicative", "Thunkwise.IO.$Applicative$IO"),
    ("Thunkwise.Monad.Monad", "Thunkwise.IO.$Monad$IO"),
];

/// Which files a report covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Named,
    WithImports,
}

pub(crate) struct HaskellProject {
    database: Database,
    paths: Vec<PathBuf>,
    /// What `--project` names: it is analysed too, but not reported on.
    surroundings: Vec<PathBuf>,
    extent: Extent,
    options: haskell::Options,
    analysis_options: thunkwise_analysis::Options,
    /// The files that the paths name.
    named: Vec<FileId>,
    /// The files that the surroundings name.
    around: Vec<FileId>,
    /// The texts that have been handed out since the last change.
    sources: RefCell<FxHashMap<FileId, Rc<Source>>>,
}

impl HaskellProject {
    pub(crate) fn open(
        inputs: Vec<Input>,
        extent: Extent,
        flags: &SourceFlags,
    ) -> Outcome<HaskellProject> {
        let mut options = haskell::Options::default();
        options.search_path = flags.import_folders.iter().flat_map(std::env::split_paths).collect();
        options.extensions = flags.extensions.clone();
        options.macros = flags.macros.clone();
        let mut project = HaskellProject {
            database: Database::new(),
            paths: Vec::new(),
            surroundings: flags.project.clone(),
            extent,
            options,
            analysis_options: flags.analysis_options(),
            named: Vec::new(),
            around: Vec::new(),
            sources: RefCell::default(),
        };
        for Input { path, text } in inputs {
            if let Some(text) = text {
                project.database.set_text(&path, text);
            }
            project.paths.push(path);
        }
        project.load().map_err(|error| match error {
            LoadError::Extension(_) => Failure::Usage(error.to_string()),
            _ => Failure::Fault(error.to_string()),
        })?;
        Ok(project)
    }

    /// Finds the files that the paths name now, and tells whether they are others than before.
    fn load(&mut self) -> Result<bool, LoadError> {
        let around = self.database.load(&self.surroundings, &self.options)?;
        let named = self.database.load(&self.paths, &self.options)?;
        let is_changed = (&named, &around) != (&self.named, &self.around);
        (self.named, self.around) = (named, around);
        Ok(is_changed)
    }

    fn reported(&self) -> Vec<FileId> {
        match self.extent {
            Extent::Named => self.named.clone(),
            Extent::WithImports => self.database.with_imports(&self.named),
        }
    }

    fn analysed(&self) -> Vec<FileId> {
        let mut files = self.reported();
        let more: Vec<_> = self.around.iter().filter(|it| !files.contains(it)).collect();
        files.extend(more);
        files
    }

    fn verdicts(&self) -> Verdicts<'_> {
        self.database.verdicts(&self.analysed(), self.analysis_options)
    }

    fn source(&self, file: FileId) -> Rc<Source> {
        let db = &self.database;
        let read = || Source::new(db.path(file).into(), db.text(file).into(), db.is_bundled(file));
        self.sources.borrow_mut().entry(file).or_insert_with(read).clone()
    }

    fn file(&self, source: &Source) -> Option<FileId> {
        self.database.file(&source.path)
    }

    fn locate(&self, location: haskell::Location) -> Location {
        Location { source: self.source(location.file), span: location.span.range() }
    }
}

impl Frontend for HaskellProject {
    fn sources(&self) -> Vec<Rc<Source>> {
        self.reported().into_iter().map(|file| self.source(file)).collect()
    }

    fn diagnostics(&self, progress: &Progress) -> Vec<Diagnostic> {
        let files = self.database.with_imports(&self.analysed());
        progress.expect(files.len());
        let check = |file| {
            let title = format!("checking {}", self.database.path(file).display());
            progress.step(title, || self.database.diagnostics(file))
        };
        let mut all: Vec<_> = files.into_iter().flat_map(check).collect();
        haskell::Diagnostic::remove_repeats(&mut all);
        all.into_iter().map(|it| diagnostic(it, |at| self.locate(at))).collect()
    }

    fn analysis(&self) -> Outcome<&Analysis> {
        Ok(self.verdicts().analysis())
    }

    fn site(&self, tag: Tag) -> Option<Site> {
        Some(site(self.database.origin(tag)?, |at| self.locate(at)))
    }

    fn definitions(&self, source: &Source) -> Vec<Arc<Definition>> {
        let names =
            self.file(source).map_or(&[][..], |file| self.database.source_definitions(file));
        let definition = |name: &Name| self.database.definition(*name);
        let mut all: Vec<_> = names.iter().filter_map(definition).collect();
        // The variables of a pattern binding select from a definition that has no name of its own.
        let mut shared: Vec<_> = all.iter().flat_map(|it| it.body.globals()).collect();
        shared.retain(|name| name.as_str().contains(".$pattern$") && !names.contains(name));
        shared.sort();
        shared.dedup();
        all.extend(shared.iter().filter_map(definition));
        all
    }

    fn program(&self) -> Program {
        let (db, files) = (&self.database, self.analysed());
        let entries: Vec<_> = files.iter().filter_map(|&file| db.entry(file)).collect();
        let exported = files.iter().flat_map(|&file| db.exported_definitions(file));
        let exports = match entries.split_first() {
            Some((_, other_programs)) => other_programs.to_vec(),
            None => exported.copied().collect(),
        };
        let own = files.iter().flat_map(|&file| db.source_definitions(file));
        let roots: Vec<_> = own.chain(&entries).chain(&exports).copied().collect();
        let mut program = Program::reachable(db, &roots);
        (program.entry, program.exports) = (entries.first().copied(), exports);
        program
    }

    fn specialized(&self) -> Program {
        self.verdicts().specialized()
    }

    fn add_usual_instances(&self, program: &mut Program) -> Vec<Name> {
        if program.exports.is_empty() {
            return Vec::new();
        }
        let needed =
            USUAL_INSTANCES.iter().filter(|it| program.declared_type(it.0.into()).is_some());
        let names: Vec<Name> = needed.map(|it| it.1.into()).collect();
        let added = Program::reachable(&self.verdicts(), &names);
        added.data_types().iter().for_each(|it| program.declare(it.clone()));
        added.definitions().iter().for_each(|it| program.define(it.clone()));
        names
    }

    fn has_imprecise_exceptions(&self) -> bool {
        true
    }

    fn require_one_program(&self) -> Outcome<()> {
        let programs: Vec<_> =
            self.named.iter().filter(|&&it| self.database.entry(it).is_some()).collect();
        if let [one, other, ..] = programs[..] {
            let [one, other] = [one, other].map(|&file| self.database.path(file).display());
            let message =
                format!("there are several programs, such as {one} and {other}: name one");
            return Err(Failure::Usage(message));
        }
        Ok(())
    }

    fn runnable(&self) -> Outcome<(Program, ProgramVerdicts)> {
        self.require_one_program()?;
        Ok(self.verdicts().runnable())
    }

    fn usage_types(&self, source: &Source, bindings: &[Binding]) -> Vec<Option<String>> {
        let verdicts = self.verdicts();
        let tops: FxHashMap<Tag, Name> =
            self.definitions(source).iter().map(|it| (it.tag, it.name)).collect();
        let names: Vec<Name> =
            bindings.iter().filter_map(|it| tops.get(&it.tag)).copied().collect();
        let mut of_tops = verdicts.usage_types(&names).into_iter();
        let mut explainer = None;
        let usage_type = |binding: &Binding| match binding.kind {
            _ if tops.contains_key(&binding.tag) => of_tops.next()?,
            BindingKind::Let => {
                explainer.get_or_insert_with(|| verdicts.explainer()).local_usage_type(binding.tag)
            }
            _ => None,
        };
        bindings.iter().map(usage_type).collect()
    }

    fn reasons(&self, tags: &[Tag]) -> Vec<Option<Reason>> {
        let (verdicts, db) = (self.verdicts(), &self.database);
        let is_users = |tag| db.origin(tag).is_some_and(|it| !db.is_bundled(it.location.file));
        let mut explainer = verdicts.explainer().showing(is_users);
        tags.iter().map(|&tag| explainer.reason(tag)).collect()
    }

    fn prints_result(&self) -> bool {
        false
    }

    fn markup(&self, source: &Source) -> Markup {
        let Some(surface) = self.file(source).map(|file| self.database.surface(file)) else {
            return Markup { pieces: Vec::new(), accepts_comment: Box::new(|_| false) };
        };
        markup(surface)
    }

    fn set_text(&mut self, path: &Path, text: Option<&str>) -> bool {
        let before = self.database.with_imports(&self.analysed());
        match text {
            Some(text) => {
                let is_new = self.database.file(path).is_none();
                self.database.set_text(path, text);
                if is_new {
                    // This gives it its package's settings. If that fails, it has the defaults.
                    _ = self.database.load(&[path], &self.options);
                }
            }
            None => self.database.reload(path),
        }
        let matters = self.database.file(path).is_some_and(|file| before.contains(&file))
            || before != self.database.with_imports(&self.analysed());
        if matters {
            self.sources.take();
        }
        matters
    }

    fn refresh(&mut self) -> bool {
        let is_edited = self.database.refresh();
        // A folder or a package may have gained or lost files. Those that cannot be loaded any more
        // stay, and are reported as missing.
        let is_changed = self.load().unwrap_or(false) || is_edited;
        if is_changed {
            self.sources.take();
        }
        is_changed
    }
}

pub(super) fn markup(surface: impl Borrow<Surface> + 'static) -> Markup {
    let piece = |token: &Token| match token.kind {
        TokenKind::ConId | TokenKind::QualifiedConId => Some(Piece::Constructor),
        kind if kind.is_keyword() => Some(Piece::Keyword),
        kind => kind.is_literal().then_some(Piece::Literal),
    };
    let Surface { tokens, comments, .. } = surface.borrow();
    let tokens = tokens.iter().filter_map(|it| Some((it.span.range(), piece(it)?)));
    let comments = comments.iter().map(|it| (it.span.range(), Piece::Comment));
    let mut pieces: Vec<_> = tokens.chain(comments).collect();
    pieces.sort_by_key(|(span, _)| span.start);
    let accepts = move |offset| {
        matches!(surface.borrow().region(offset as u32), Region::Code | Region::LineComment)
    };
    Markup { pieces, accepts_comment: Box::new(accepts) }
}

pub(super) fn diagnostic(
    it: haskell::Diagnostic,
    locate: impl Fn(haskell::Location) -> Location,
) -> Diagnostic {
    let label =
        |it: haskell::Label| Remark { location: Some(locate(it.location)), text: it.message };
    let notes = it.notes.into_iter().map(|text| Remark { location: None, text });
    Diagnostic {
        code: it.code,
        severity: match it.severity {
            haskell::Severity::Warning => Severity::Warning,
            _ => Severity::Error,
        },
        message: it.message,
        location: locate(it.location),
        remarks: it.labels.into_iter().map(label).chain(notes).collect(),
    }
}

pub(super) fn site(
    origin: haskell::Origin,
    locate: impl Fn(haskell::Location) -> Location,
) -> Site {
    let kind = |kind| match kind {
        BinderKind::Top => BindingKind::Top,
        BinderKind::Let => BindingKind::Let,
        BinderKind::Parameter => BindingKind::Parameter,
        _ => BindingKind::Pattern,
    };
    Site {
        location: locate(origin.location),
        binder: origin.binder.map(|(name, it)| (name, kind(it))),
        is_written_lambda: origin.is_written_lambda,
    }
}
