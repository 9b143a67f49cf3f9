//! What the commands need of a source language.

mod core;
mod ghc;
mod haskell;
mod safe;

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use thunkwise_analysis::{Analysis, Reason};
use thunkwise_core::{Definition, Name, Program, ProgramVerdicts, Tag};

use crate::failure::Outcome;
use crate::report::{Binding, BindingKind, Diagnostic, Markup};
use crate::source::{Location, Source};
use crate::terminal::Progress;

pub(crate) use self::core::CoreFile;
pub(crate) use ghc::GhcProject;
pub(crate) use haskell::{Extent, HaskellProject};
pub(crate) use safe::SafeFile;

/// Files of one language that are analysed together. A tag means something within one frontend.
pub(crate) trait Frontend {
    /// The files that the user asked about.
    fn sources(&self) -> Vec<Rc<Source>>;

    /// What is wrong with those files and with what they import.
    fn diagnostics(&self, progress: &Progress) -> Vec<Diagnostic>;

    /// What `check` proposes, beyond that.
    fn suggestions(&self) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// The module, if this is Safe, which has a machine of its own.
    fn as_safe(&self) -> Option<&thunkwise_safe::Module> {
        None
    }

    /// The verdicts, by tag. Those outside [`Frontend::sources`] are ignored.
    fn analysis(&self) -> Outcome<&Analysis>;

    /// What a tag stands for.
    fn site(&self, tag: Tag) -> Option<Site>;

    /// The Core of one of the sources.
    fn definitions(&self, source: &Source) -> Vec<Arc<Definition>>;

    /// The Core of the sources and of all that they reach.
    fn program(&self) -> Program;

    /// The program with its dictionaries resolved and its small wrappers inlined.
    fn specialized(&self) -> Program;

    /// Adds to the [specialised](Frontend::specialized) program the dictionaries that unknown
    /// callers of its exports are likely to pass, and gives their names.
    fn add_usual_instances(&self, _: &mut Program) -> Vec<Name> {
        Vec::new()
    }

    /// The program as the machine runs it.
    fn runnable(&self) -> Outcome<(Program, ProgramVerdicts)>;

    /// Fails if it is not clear which program to run.
    fn require_one_program(&self) -> Outcome<()> {
        Ok(())
    }

    /// Whether the language leaves open which of several exceptions an expression raises.
    fn has_imprecise_exceptions(&self) -> bool {
        false
    }

    /// Whether a run should print the value of the entry.
    fn prints_result(&self) -> bool;

    /// The usage type of each of these bindings of one source that has one.
    fn usage_types(&self, source: &Source, bindings: &[Binding]) -> Vec<Option<String>>;

    /// The reason for the verdict on each of these bindings.
    fn reasons(&self, tags: &[Tag]) -> Vec<Option<Reason>>;

    fn markup(&self, source: &Source) -> Markup;

    /// Reads `text` in place of the file at `path`, or with `None` the file again. Tells whether
    /// that may change what the frontend answers.
    fn set_text(&mut self, path: &Path, text: Option<&str>) -> bool;

    /// Reads the files that changed on disk, and tells whether there were any.
    fn refresh(&mut self) -> bool;
}

/// Something that the programmer wrote.
pub(crate) struct Site {
    pub(crate) location: Location,
    /// The name and the kind, if it is a variable's binder.
    pub(crate) binder: Option<(Name, BindingKind)>,
    /// Whether a lambda with this tag is one that the programmer wrote.
    pub(crate) is_written_lambda: bool,
}
