//! The top-level names that a module can use.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use thunkwise_core::{Name, with_stack};
use thunkwise_haskell_syntax::Extensions;
use thunkwise_haskell_syntax::ast::{Ident, Import, Listed, Path, is_constructor_name};

use super::table::Table;
use super::units::Definitions;
use super::{Entity, EntityKind, Namespace, Problem, exports, outline};
use crate::database::Db;
use crate::hir::Global;
use crate::modules::{Target, is_cyclic, neighbours, targets};
use crate::sources::File;

/// No table is copied or merged: a name is looked up in each import in turn.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Scope {
    pub extensions: Extensions,
    /// The module's own definitions, and then its imports.
    pub(super) layers: Vec<Layer>,
    /// The faults in import lists.
    pub(super) problems: Vec<Problem>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Layer {
    pub qualifier: Name,
    pub is_qualified_only: bool,
    pub table: Arc<Table>,
    pub hidden: FxHashSet<(Namespace, Name)>,
}

impl Layer {
    pub fn get(&self, namespace: Namespace, name: Name) -> Option<&Entity> {
        self.table.get(namespace, name).filter(|_| !self.hidden.contains(&(namespace, name)))
    }
}

pub(crate) enum Lookup {
    Found(Entity),
    Ambiguous(Global, Global),
    /// Not found, but an error that has been reported may be the cause.
    Excused,
    Missing,
}

impl Scope {
    fn layers(&self, qualifier: Option<Name>) -> impl Iterator<Item = &Layer> {
        self.layers.iter().filter(move |layer| {
            qualifier.map_or(!layer.is_qualified_only, |name| name == layer.qualifier)
        })
    }

    pub fn lookup(&self, namespace: Namespace, qualifier: Option<Name>, name: Name) -> Lookup {
        let mut found: Option<&Entity> = None;
        for entity in self.layers(qualifier).filter_map(|layer| layer.get(namespace, name)) {
            match found {
                Some(first) if first.global == entity.global || entity.is_doubtful() => {}
                Some(first) if !first.is_doubtful() => {
                    return Lookup::Ambiguous(first.global, entity.global);
                }
                _ => found = Some(entity),
            }
        }
        match found {
            Some(entity) => Lookup::Found(*entity),
            None if self.layers[0].table.is_incomplete => Lookup::Excused,
            None if self.layers(qualifier).any(|layer| layer.table.is_incomplete) => {
                Lookup::Excused
            }
            None => Lookup::Missing,
        }
    }

    /// Everything that `path` could mean.
    pub fn meanings(&self, namespace: Namespace, path: Path) -> impl Iterator<Item = &Entity> {
        self.layers(path.qualifier).filter_map(move |layer| layer.get(namespace, path.name))
    }

    /// What `path` means, if that is beyond doubt.
    pub fn entity(&self, namespace: Namespace, path: Path) -> Option<Entity> {
        match self.lookup(namespace, path.qualifier, path.name) {
            Lookup::Found(entity) if entity.kind != EntityKind::Unknown => Some(entity),
            _ => None,
        }
    }

    /// The value `global`, if it is in scope under any qualifier.
    pub fn visible(&self, global: Global) -> Option<&Entity> {
        let mut found =
            self.layers.iter().filter_map(|layer| layer.get(Namespace::Value, global.name));
        found.find(|entity| entity.global == global)
    }

    pub fn ambiguous(path: Path, one: Global, other: Global) -> Problem {
        let shown = |global: Global| global.module.as_str().split('#').next().unwrap_or_default();
        let home = |global: Global| {
            if shown(global).starts_with("Thunkwise.") { "base" } else { shown(global) }
        };
        let message =
            format!("`{path}` is ambiguous: both `{}` and `{}` define it", home(one), home(other));
        Problem::new("scope/ambiguous", path.span, message)
            .with_note("qualify it, or hide one of them in its import")
    }

    pub fn not_in_scope(namespace: Namespace, path: Path) -> Problem {
        let what = match namespace {
            Namespace::Type => "type or class",
            Namespace::Value if is_constructor_name(path.name) => "constructor",
            Namespace::Value => "variable",
        };
        let message = format!("the {what} `{path}` is not in scope");
        Problem {
            unknown: Some((namespace, path)),
            ..Problem::new("scope/not-in-scope", path.span, message)
        }
    }

    /// Adds to a report that a name is not in scope what may have been meant.
    pub(super) fn hint(&self, problem: Problem) -> Problem {
        let Some((namespace, path)) = problem.unknown.filter(|_| problem.notes.is_empty()) else {
            return problem;
        };
        if let Some(qualifier) =
            path.qualifier.filter(|_| self.layers(path.qualifier).next().is_none())
        {
            return problem.with_note(format!("no module is imported as `{qualifier}`"));
        }
        if let Some(layer) =
            self.layers.iter().find(|layer| layer.get(namespace, path.name).is_some())
        {
            return problem.with_note(format!("did you mean `{}.{}`?", layer.qualifier, path.name));
        }
        let names = self.layers(path.qualifier).flat_map(|layer| layer.table.names(namespace));
        problem.with_suggestion(path.name, names)
    }
}

#[salsa::tracked]
fn definitions(db: &dyn Db, file: File) -> Arc<Definitions> {
    Arc::clone(&outline(db, file).definitions)
}

/// The values called `name` that `file` would see if its imports were mended.
pub(crate) fn out_of_reach(db: &dyn Db, file: File, name: Name) -> impl Iterator<Item = &Entity> {
    let tables = neighbours(db, file).iter().map(move |&other| &definitions(db, other).table);
    tables.filter_map(move |table| table.get(Namespace::Value, name))
}

/// The constructors and fields of a type, or the methods of a class, in source order.
pub(crate) fn members(db: &dyn Db, parent: Global) -> impl Iterator<Item = &Entity> {
    let definitions = db.files().of_module(db, parent.module).map(|file| definitions(db, file));
    definitions.into_iter().flat_map(move |definitions| {
        let Definitions { table, members } = &**definitions;
        members
            .get(&parent.name)
            .into_iter()
            .flatten()
            .filter_map(|&name| table.get(Namespace::Value, name))
    })
}

#[salsa::tracked]
pub(crate) fn scope(db: &dyn Db, file: File) -> Scope {
    let outline = outline(db, file);
    let table = Arc::clone(&outline.definitions.table);
    let own = Layer {
        qualifier: outline.declared_name(),
        is_qualified_only: false,
        table,
        hidden: FxHashSet::default(),
    };
    let mut scope =
        Scope { extensions: outline.extensions, layers: vec![own], problems: Vec::new() };
    for (import, &target) in outline.imports.iter().zip(targets(db, file)) {
        let table = match target {
            Target::Found(target) if !is_cyclic(db, file, target) => {
                Arc::clone(&with_stack(|| exports(db, target)).table)
            }
            _ => Arc::new(Table::unknown()),
        };
        scope.layers.push(layer(db, import, table, &mut scope.problems));
    }
    scope
}

fn layer(db: &dyn Db, import: &Import, exported: Arc<Table>, problems: &mut Vec<Problem>) -> Layer {
    let qualifier = import.alias.unwrap_or(import.module).name;
    let mut layer = Layer {
        qualifier,
        is_qualified_only: import.qualified,
        table: exported,
        hidden: FxHashSet::default(),
    };
    let Some(items) = &import.items else { return layer };
    let mut selection = Selection {
        db,
        module: import.module.name,
        exported: &layer.table,
        chosen: Table::default(),
        problems: Vec::new(),
    };
    items.iter().for_each(|item| selection.add(item));
    let Selection { chosen, problems: faults, .. } = selection;
    if !import.hiding {
        problems.extend(faults);
        return Layer { table: Arc::new(chosen), ..layer };
    }
    for namespace in [Namespace::Value, Namespace::Type] {
        layer.hidden.extend(chosen.names(namespace).map(|name| (namespace, name)));
    }
    // Hiding `C` hides a constructor of that name too.
    layer.hidden.extend(items.iter().filter_map(|item| match item {
        Listed::Type { name, is_bare: true, .. } => Some((Namespace::Value, name.name)),
        _ => None,
    }));
    layer
}

/// What an import list names.
struct Selection<'a> {
    db: &'a dyn Db,
    module: Name,
    exported: &'a Table,
    chosen: Table,
    problems: Vec<Problem>,
}

impl Selection<'_> {
    fn add(&mut self, item: &Listed) {
        match item {
            Listed::Value(Path { name, span, .. }) => {
                self.take(Namespace::Value, Ident { name: *name, span: *span });
            }
            Listed::Type { name: Path { name, span, .. }, all, members: listed, .. } => {
                let parent = self.take(Namespace::Type, Ident { name: *name, span: *span });
                if *all || !listed.is_empty() {
                    self.take_members(parent, *all, listed);
                }
            }
            Listed::Module(_) => {}
        }
    }

    /// A name that the module does not export is entered as unknown, so that it is reported once.
    fn take(&mut self, namespace: Namespace, Ident { name, span }: Ident) -> Entity {
        let entity = self.exported.get(namespace, name).copied().unwrap_or_else(|| {
            if !self.exported.is_incomplete {
                let problem = Problem::new(
                    "scope/not-exported",
                    span,
                    format!("`{}` does not export `{name}`", self.module),
                );
                self.problems.push(
                    match self.exported.get(Namespace::Value, name).map(|entity| entity.kind) {
                        Some(EntityKind::Constructor(ty)) => problem
                            .with_note(format!("it is a constructor: import it as `{ty}({name})`")),
                        _ => problem.with_suggestion(name, self.exported.names(namespace)),
                    },
                );
            }
            self.unknown(Namespace::Value, name)
        });
        self.chosen.insert(namespace, entity);
        entity
    }

    fn unknown(&mut self, namespace: Namespace, name: Name) -> Entity {
        let entity = Entity::new(Global::new(self.module, name), EntityKind::Unknown);
        if self.chosen.get(namespace, name).is_none() {
            self.chosen.insert(namespace, entity);
        }
        entity
    }

    fn take_members(&mut self, parent: Entity, all: bool, listed: &[Ident]) {
        let exported = |name| self.exported.get(Namespace::Value, name);
        let declared = members(self.db, parent.global)
            .filter(|&member| exported(member.global.name) == Some(member));
        let bundled = self.exported.bundled_with(parent.global).filter_map(exported);
        let mut wanted: FxHashSet<Name> = listed.iter().map(|member| member.name).collect();
        for member in declared.chain(bundled) {
            if wanted.remove(&member.global.name) || all {
                self.chosen.insert(Namespace::Value, *member);
            }
        }
        self.chosen
            .bundled
            .extend(self.exported.bundled_with(parent.global).map(|name| (parent.global, name)));
        self.chosen.is_incomplete |=
            all && (parent.kind == EntityKind::Unknown || self.exported.is_incomplete);
        for member in listed.iter().filter(|member| wanted.contains(&member.name)) {
            if parent.kind != EntityKind::Unknown {
                let message = format!(
                    "`{}` does not export `{}` as part of `{}`",
                    self.module, member.name, parent.global.name
                );
                self.problems.push(Problem::new("scope/not-exported", member.span, message));
            }
            self.unknown(Namespace::Value, member.name);
        }
    }
}
