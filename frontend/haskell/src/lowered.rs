//! The database as a source of Core, and the way back from Core's tags to the text.

use std::sync::Arc;

use thunkwise_core::{DataType, Definition, Definitions, Name, Tag, Type};

use crate::hir::{Expr, Global, HirDatabase, LocalKind, Node, Owner, Place};
use crate::types::{ModuleKey, TypeError};
use crate::unit::is_generated;
use crate::{Database, Diagnostic, FileId, Location, program, tag};

/// How the source binds a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BinderKind {
    /// At top level, or as a method.
    Top,
    /// As a function or variable in a `let` or `where`.
    Let,
    /// As a whole argument of a function or lambda.
    Parameter,
    /// Inside any other pattern.
    Pattern,
}

/// What a [`Tag`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// Where it is written.
    pub location: Location,
    /// The variable, if this is where one is bound.
    pub binder: Option<(Name, BinderKind)>,
    /// Whether a lambda with this tag is the programmer's: a `\`, or the equations of a function,
    /// which have the tag of its name.
    pub is_written_lambda: bool,
}

impl Definitions for Database {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        program::definition(self, name).cloned()
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        program::data_type(self, name).cloned()
    }

    fn global_type(&self, name: Name) -> Option<Type> {
        program::global_type(self, name).cloned()
    }
}

impl Database {
    fn module_key(&self, file: FileId) -> ModuleKey<'_> {
        ModuleKey::new(self, self.module_of(file))
    }

    /// Every fault in the file, from its encoding to its types, in order of position.
    pub fn diagnostics(&self, file: FileId) -> Vec<Diagnostic> {
        let diagnostic = |error: &TypeError| {
            let whole_file = || Location { file, span: Default::default() };
            let location = self.locate(error.place).unwrap_or_else(whole_file);
            Diagnostic::error(error.fault.code(), location, error.message.clone())
        };
        let mut all = self.syntax_and_scope_diagnostics(file).to_vec();
        all.extend(program::type_errors(self, self.module_key(file)).iter().map(diagnostic));
        all.sort_by_key(|it| (it.location.file != file, it.location.span.start));
        all.dedup();
        all
    }

    /// The Core names of all that the file defines by equations: values, methods and defaults.
    pub fn source_definitions(&self, file: FileId) -> &[Name] {
        program::source_definitions(self, self.module_key(file))
    }

    /// The Core names of what other modules can use: the exported values, and all instances.
    pub fn exported_definitions(&self, file: FileId) -> &[Name] {
        program::exported_definitions(self, self.module_key(file))
    }

    /// The Core names of the file's definitions that have a mistake. Each may use all that it
    /// mentions, whether or not anything is seen to use it.
    pub fn broken_definitions(&self, file: FileId) -> &[Name] {
        program::broken_definitions(self, self.module_key(file))
    }

    /// The Core definition that runs the file as a program, if it has a `main`.
    pub fn entry(&self, file: FileId) -> Option<Name> {
        program::entry(self, self.module_of(file))
    }

    /// What a tag in this database's Core stands for. Generated code has none.
    pub fn origin(&self, tag: Tag) -> Option<Origin> {
        let place = tag::place(tag)?;
        let (binder, is_written_lambda) = describe(self, place)?;
        Some(Origin { location: self.locate(place)?, binder, is_written_lambda })
    }
}

/// The binder at a place, and whether a lambda there is the programmer's.
pub(crate) fn describe(
    db: &dyn HirDatabase,
    Place { owner, node }: Place,
) -> Option<(Option<(Name, BinderKind)>, bool)> {
    let body = db.body(owner)?;
    Some(match (node, owner) {
        (Node::Local(local), _) => {
            let local = body.arena.locals.get(local.index())?;
            let kind = match local.kind {
                LocalKind::Top => BinderKind::Top,
                LocalKind::Let => BinderKind::Let,
                LocalKind::Parameter => BinderKind::Parameter,
                LocalKind::Pattern => BinderKind::Pattern,
                LocalKind::Generated => return Some((None, false)),
            };
            (Some((local.name, kind)), matches!(kind, BinderKind::Top | BinderKind::Let))
        }
        (Node::Expr(expr), _) => (
            None,
            matches!(body.arena.exprs.get(expr.index())?, Expr::Lambda { written: true, .. }),
        ),
        // A definition that did not resolve has no locals.
        (Node::Whole, Owner::Body(Global { name, .. }) | Owner::Method { method: name, .. })
            if !is_generated(name.as_str()) =>
        {
            (Some((name, BinderKind::Top)), false)
        }
        _ => (None, false),
    })
}
