//! A file in the Safe language.

use std::cell::OnceCell;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use thunkwise_analysis::{Analysis, Options, Reason};
use thunkwise_core::{Definition, Program, ProgramVerdicts, Tag};
use thunkwise_safe::Module;

use super::{Frontend, Site, core, haskell};
use crate::arguments::SourceFlags;
use crate::failure::Outcome;
use crate::input::Input;
use crate::report::{Binding, Diagnostic, Markup, Severity};
use crate::source::{self, Location, Source};
use crate::terminal::Progress;

pub(crate) struct SafeFile {
    source: Rc<Source>,
    /// Whether the text is that of the file on disk.
    is_saved: bool,
    module: Module,
    /// The module as eager Core, which is what the verdicts are about.
    core: Program,
    options: Options,
    analysis: OnceCell<Outcome<Analysis>>,
}

impl SafeFile {
    pub(crate) fn open(Input { path, text }: Input, flags: &SourceFlags) -> Outcome<SafeFile> {
        let (is_saved, options) = (text.is_none(), flags.analysis_options());
        let text = text.map_or_else(|| source::read(&path).map(|it| it.0), Ok)?;
        let module = Module::new(&path, &text);
        let (source, core) = (Source::new(path, text, false), module.core());
        Ok(SafeFile { source, is_saved, module, core, options, analysis: OnceCell::new() })
    }

    fn read(&mut self, text: String) {
        self.module.set_text(&text);
        self.source = Source::new(self.source.path.clone(), text, false);
        (self.core, self.analysis) = (self.module.core(), OnceCell::new());
    }

    fn locate(&self, location: thunkwise_haskell::Location) -> Location {
        Location { source: self.source.clone(), span: location.span.range() }
    }

    fn converted(&self, all: Vec<thunkwise_haskell::Diagnostic>) -> Vec<Diagnostic> {
        all.into_iter().map(|it| haskell::diagnostic(it, |at| self.locate(at))).collect()
    }
}

impl Frontend for SafeFile {
    fn sources(&self) -> Vec<Rc<Source>> {
        vec![self.source.clone()]
    }

    fn diagnostics(&self, _: &Progress) -> Vec<Diagnostic> {
        self.converted(self.module.diagnostics().to_vec())
    }

    fn suggestions(&self) -> Vec<Diagnostic> {
        let all = self.converted(self.module.suggestions()).into_iter();
        all.map(|it| Diagnostic { severity: Severity::Note, ..it }).collect()
    }

    fn as_safe(&self) -> Option<&Module> {
        Some(&self.module)
    }

    fn analysis(&self) -> Outcome<&Analysis> {
        core::analysis(&self.analysis, &self.core, &self.options, &self.source)
    }

    fn site(&self, tag: Tag) -> Option<Site> {
        Some(haskell::site(self.module.origin(tag)?, |at| self.locate(at)))
    }

    fn definitions(&self, _: &Source) -> Vec<Arc<Definition>> {
        self.core.definitions().to_vec()
    }

    fn program(&self) -> Program {
        self.core.clone()
    }

    fn specialized(&self) -> Program {
        thunkwise_rewrite::specialize(&self.core)
    }

    fn runnable(&self) -> Outcome<(Program, ProgramVerdicts)> {
        Ok(self.analysis()?.runnable(&self.core))
    }

    fn prints_result(&self) -> bool {
        true
    }

    fn usage_types(&self, _: &Source, bindings: &[Binding]) -> Vec<Option<String>> {
        core::usage_types(self.analysis().ok(), &self.core, bindings)
    }

    fn reasons(&self, tags: &[Tag]) -> Vec<Option<Reason>> {
        core::reasons(self.analysis().ok(), &self.core, tags)
    }

    fn markup(&self, _: &Source) -> Markup {
        haskell::markup(self.module.surface())
    }

    fn set_text(&mut self, path: &Path, text: Option<&str>) -> bool {
        if path != self.source.path {
            return false;
        }
        self.is_saved = text.is_none();
        match text {
            Some(text) => self.read(text.into()),
            None => _ = self.refresh(),
        }
        true
    }

    fn refresh(&mut self) -> bool {
        let saved = self.is_saved.then(|| source::read(&self.source.path).ok()).flatten();
        saved.filter(|it| it.0 != self.source.text).map(|it| self.read(it.0)).is_some()
    }
}
