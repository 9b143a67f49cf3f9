//! What a module exports.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use thunkwise_core::Name;
use thunkwise_haskell_syntax::Span;
use thunkwise_haskell_syntax::ast::{Ident, Listed, Path};

use super::table::Table;
use super::{Entity, EntityKind, Lookup, Namespace, Problem, Scope, members, outline, scope};
use crate::database::Db;
use crate::hir::Global;
use crate::sources::File;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Exports {
    pub table: Arc<Table>,
    pub(super) problems: Vec<Problem>,
}

#[salsa::tracked]
pub(crate) fn exports(db: &dyn Db, file: File) -> Exports {
    let outline = outline(db, file);
    let Some(list) = &outline.exports else {
        return Exports { table: Arc::clone(&outline.definitions.table), problems: Vec::new() };
    };
    let mut exporter = Exporter {
        db,
        scope: scope(db, file),
        module: outline.module,
        table: Table::default(),
        problems: Vec::new(),
    };
    exporter.table.reserve(Namespace::Value, list.len());
    for item in list {
        match item {
            Listed::Value(path) => _ = exporter.named(Namespace::Value, *path),
            Listed::Type { name, all, members, .. } => {
                let parent = exporter.named(Namespace::Type, *name);
                if *all || !members.is_empty() {
                    exporter.members(parent, name.span, *all, members);
                }
            }
            Listed::Module(module) => exporter.module(*module),
        }
    }
    Exports { table: Arc::new(exporter.table), problems: exporter.problems }
}

struct Exporter<'a> {
    db: &'a dyn Db,
    scope: &'a Scope,
    module: Name,
    table: Table,
    problems: Vec<Problem>,
}

impl Exporter<'_> {
    fn add(&mut self, namespace: Namespace, entity: Entity, span: Span) {
        let Some(earlier) = self.table.insert(namespace, entity) else { return };
        if earlier.global != entity.global && !earlier.is_doubtful() {
            self.table.insert(namespace, earlier);
            if !entity.is_doubtful() {
                let message =
                    format!("two different things are exported as `{}`", entity.global.name);
                self.problems.push(Problem::new("scope/export-clash", span, message));
            }
        }
    }

    /// A name that is not in scope is exported as unknown, so that importers do not report it again.
    fn unknown(&self, name: Name) -> Entity {
        Entity::new(Global::new(self.module, name), EntityKind::Unknown)
    }

    fn named(&mut self, namespace: Namespace, path: Path) -> Entity {
        let mut entity = self.unknown(path.name);
        match self.scope.lookup(namespace, path.qualifier, path.name) {
            Lookup::Found(found) => entity = found,
            Lookup::Ambiguous(one, other) => self.problems.push(Scope::ambiguous(path, one, other)),
            Lookup::Excused => {}
            Lookup::Missing => self.problems.push(Scope::not_in_scope(namespace, path)),
        }
        self.add(namespace, entity, path.span);
        entity
    }

    fn members(&mut self, parent: Entity, span: Span, all: bool, listed: &[Ident]) {
        let scope = self.scope;
        let mut wanted: FxHashSet<Name> = listed.iter().map(|member| member.name).collect();
        for member in
            members(self.db, parent.global).filter_map(|member| scope.visible(member.global))
        {
            if wanted.remove(&member.global.name) || all {
                self.add(Namespace::Value, *member, span);
            }
        }
        for layer in scope.layers.iter().filter(|_| all) {
            for synonym in layer
                .table
                .bundled_with(parent.global)
                .filter_map(|name| layer.get(Namespace::Value, name))
            {
                self.bundle(parent, *synonym, span);
            }
        }
        self.table.is_incomplete |=
            all && (parent.kind == EntityKind::Unknown || scope.layers[0].table.is_incomplete);
        for &Ident { name, span } in listed.iter().filter(|member| wanted.contains(&member.name)) {
            let mut found =
                scope.layers.iter().filter_map(|layer| layer.get(Namespace::Value, name));
            if let Some(synonym) = found.find(|entity| {
                matches!(entity.kind, EntityKind::PatternSynonym { .. } | EntityKind::Unknown)
            }) {
                self.bundle(parent, *synonym, span);
                continue;
            }
            if parent.kind != EntityKind::Unknown {
                let message = format!(
                    "`{}` has no constructor, field or method `{name}` in scope",
                    parent.global.name
                );
                self.problems.push(Problem::new("scope/not-in-scope", span, message));
            }
            self.add(Namespace::Value, self.unknown(name), span);
        }
    }

    fn bundle(&mut self, parent: Entity, synonym: Entity, span: Span) {
        self.add(Namespace::Value, synonym, span);
        self.table.bundled.push((parent.global, synonym.global.name));
    }

    /// `module M` exports what is in scope both as `x` and as `M.x`.
    fn module(&mut self, Ident { name: module, span }: Ident) {
        let scope = self.scope;
        let mut layers = scope.layers.iter().filter(|layer| layer.qualifier == module).peekable();
        if layers.peek().is_none() && !scope.layers[0].table.is_incomplete {
            self.problems.push(Problem::new(
                "scope/not-in-scope",
                span,
                format!("the module `{module}` is exported but not imported"),
            ));
        }
        for layer in layers {
            self.table.is_incomplete |= layer.table.is_incomplete && !layer.is_qualified_only;
            self.table.bundled.extend(&layer.table.bundled);
            for namespace in [Namespace::Value, Namespace::Type] {
                self.table.reserve(namespace, layer.table.entities(namespace).len());
                for entity in layer.table.entities(namespace) {
                    let has = |layer: &super::visible::Layer| {
                        layer.get(namespace, entity.global.name) == Some(entity)
                    };
                    let is_hidden = layer.hidden.contains(&(namespace, entity.global.name));
                    let is_unqualified = !layer.is_qualified_only
                        || scope.layers.iter().any(|other| !other.is_qualified_only && has(other));
                    if !is_hidden && is_unqualified {
                        self.add(namespace, *entity, span);
                    }
                }
            }
        }
    }
}
