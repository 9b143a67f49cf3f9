//! One file of Safe, from its text to its checked program.

use std::path::{Path, PathBuf};

use thunkwise_core::{self as core, Tag};
use thunkwise_haskell::{Database, Diagnostic, FileId, Origin, Severity};
use thunkwise_haskell_syntax::Surface;

use crate::destruction::Reporter;
use crate::eager::{Destruction, emit};
use crate::marks::Marks;
use crate::program::Program;
use crate::regions;
use crate::translate::translate;

/// A file of Safe. All locations are offsets into the text that it was given.
pub struct Module {
    db: Database,
    path: PathBuf,
    file: FileId,
    program: Option<Program>,
    diagnostics: Vec<Diagnostic>,
}

impl Module {
    /// Reads and checks `text`, as if it were the file at `path`.
    pub fn new(path: &Path, text: &str) -> Module {
        let (mut db, path) = (Database::new(), path.with_extension("safe"));
        let file = db.set_text(&path, "");
        let mut module = Module { db, path, file, program: None, diagnostics: Vec::new() };
        module.set_text(text);
        module
    }

    /// Reads and checks another text. Types are inferred again only where it differs.
    pub fn set_text(&mut self, text: &str) {
        let marks = Marks::new(text);
        self.db.set_text(&self.path, marks.haskell.clone());
        (self.program, self.diagnostics) = (None, self.db.diagnostics(self.file));
        // GHC cannot read Safe either.
        self.diagnostics
            .iter_mut()
            .for_each(|it| it.notes.retain(|note| !note.contains("--via-ghc")));
        if self.has_errors() {
            return;
        }
        match translate(&self.db, self.file, &marks) {
            Ok(mut program) => {
                let mistakes = regions::infer(&mut program);
                let reporter = Reporter { db: &self.db, file: self.file, program: &program };
                self.diagnostics.extend(mistakes.iter().map(|it| reporter.region_mistake(it)));
                self.diagnostics.extend(reporter.conflicts());
                let is_complete =
                    !mistakes.iter().any(|it| matches!(it, regions::Mistake::Count { .. }));
                self.program = is_complete.then_some(program);
            }
            Err(errors) => self.diagnostics.extend(errors),
        }
        self.diagnostics.sort_by_key(|it| (it.location.span.start, it.code));
        self.diagnostics.dedup_by_key(|it| (it.location, it.code));
    }

    fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|it| it.severity == Severity::Error)
    }

    /// Every fault, in order of position. Without an error, no run meets a dangling pointer.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// A warning at each match that could be destructive. They can all be followed together.
    pub fn suggestions(&self) -> Vec<Diagnostic> {
        let program = self.program.as_ref().filter(|_| !self.has_errors());
        program.map_or(Vec::new(), |program| {
            Reporter { db: &self.db, file: self.file, program }.could_destroy()
        })
    }

    /// The program, if it is well-formed. It is there even if its destructions are unsafe.
    pub fn program(&self) -> Option<&Program> {
        self.program.as_ref()
    }

    /// The program as eager Core, without regions and with destruction ignored. It is empty if there
    /// is no [`program`](Module::program).
    pub fn core(&self) -> core::Program {
        self.program.as_ref().map(|it| emit(it, Destruction::Ignored).program).unwrap_or_default()
    }

    /// What a tag of that Core, or of a [`RunError`](crate::RunError), stands for.
    pub fn origin(&self, tag: Tag) -> Option<Origin> {
        self.db.origin(tag)
    }

    /// The tokens and comments, without the marks.
    pub fn surface(&self) -> Surface {
        self.db.surface(self.file)
    }
}
