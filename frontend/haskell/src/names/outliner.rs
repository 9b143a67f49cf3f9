//! Making the [`Outline`] of a file. See Note [Edits stop at the outline].

mod classes;
mod values;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Name, name};
use thunkwise_haskell_syntax::ast::{self, Decl, DeclKind, Fixity, Ident, Import, Tree};
use thunkwise_haskell_syntax::{Depth, Extension, Span, parse_module};

use super::table::Table;
use super::units::{BROKEN, Definitions, Index, InstanceSite};
use super::{Entity, EntityKind, Namespace, Outline, Piece, Problem, Role, Unit};
use crate::database::Db;
use crate::hir::{Global, Owner};
use crate::sources::{Contents, File, prepared, program};

pub(super) fn read_outline(db: &dyn Db, file: File) -> Outline {
    let prepared = prepared(db, file);
    let mut syntax = parse_module(program(db, file), prepared.extensions, Depth::Outline);
    let declared = syntax.name.map_or(name!("Main"), |header| header.name);
    let bundled = file.bundled(db);
    let module = bundled.unwrap_or_else(|| db.files().module_name(file, declared));

    let mut builder =
        Builder::new(module, &syntax.tree, bundled.is_some(), syntax.declarations.len());
    builder.problems.extend(syntax.errors.drain(..).map(Problem::from));
    builder.table.is_incomplete = syntax.has_unknown_names || !is_whole(db, file);
    builder.may_share_fields = prepared.extensions.has(Extension::DuplicateRecordFields);
    builder.module_body(&syntax.declarations);

    let prelude = if file.is_safe(db) { name!("Thunkwise.Safe") } else { name!("Prelude") };
    let names_prelude =
        declared == prelude || syntax.imports.iter().any(|import| import.module.name == prelude);
    if prepared.extensions.has(Extension::ImplicitPrelude) && !names_prelude {
        let module = Ident {
            name: prelude,
            span: syntax.name.map_or(Span::default(), |header| header.span),
        };
        syntax.imports.push(Import {
            module,
            package: None,
            is_source: false,
            qualified: false,
            alias: None,
            hiding: false,
            items: None,
        });
    }
    let Builder { table, members, units, unit_indices, instances, mut starts, problems, .. } =
        builder;
    starts.sort_unstable();
    let definitions = Arc::new(Definitions { table: Arc::new(table), members });
    let index = Arc::new(Index::new(unit_indices, &units, bundled.is_none()));
    let (header, exports, imports, extensions) =
        (syntax.name, syntax.exports, syntax.imports, prepared.extensions);
    Outline {
        module,
        extensions,
        header,
        exports,
        imports,
        definitions,
        units,
        index,
        instances,
        starts,
        problems,
    }
}

/// Whether the parser gets all of the file.
pub(super) fn is_whole(db: &dyn Db, file: File) -> bool {
    !prepared(db, file).is_incomplete() && matches!(file.contents(db), Contents::Text(..))
}

struct Builder<'a> {
    module: Name,
    tree: &'a Tree,
    is_bundled: bool,
    may_share_fields: bool,
    table: Table,
    members: FxHashMap<Name, Vec<Name>>,
    units: Vec<(Owner, Unit)>,
    unit_indices: FxHashMap<Owner, usize>,
    instances: Vec<InstanceSite>,
    starts: Vec<u32>,
    problems: Vec<Problem>,
    /// Where each constructor and pattern synonym is declared. Other names have units.
    constructors: FxHashMap<Name, Span>,
    fixities: Vec<(Ident, Fixity)>,
    /// How many generated names have each stem.
    generated: FxHashMap<Name, usize>,
}

impl<'a> Builder<'a> {
    fn new(module: Name, tree: &'a Tree, is_bundled: bool, declarations: usize) -> Builder<'a> {
        let mut builder = Builder {
            module,
            tree,
            is_bundled,
            may_share_fields: false,
            table: Table::default(),
            members: FxHashMap::default(),
            units: Vec::with_capacity(declarations / 2),
            unit_indices: FxHashMap::default(),
            instances: Vec::new(),
            starts: Vec::with_capacity(declarations),
            problems: Vec::new(),
            constructors: FxHashMap::default(),
            fixities: Vec::new(),
            generated: FxHashMap::default(),
        };
        builder.table.reserve(Namespace::Value, declarations / 2);
        builder.unit_indices.reserve(declarations / 2);
        builder
    }

    fn global(&self, name: Name) -> Global {
        Global::new(self.module, name)
    }

    fn body_of(&self, name: Name) -> Owner {
        Owner::Body(self.global(name))
    }

    fn add_unit(&mut self, owner: Owner, unit: Unit) {
        self.unit_indices.insert(owner, self.units.len());
        self.units.push((owner, unit));
    }

    fn unit_mut(&mut self, owner: Owner) -> Option<&mut Unit> {
        Some(&mut self.units[*self.unit_indices.get(&owner)?].1)
    }

    fn generated_name(&mut self, stem: &str) -> Name {
        let name = Name::new(stem);
        let count = self.generated.entry(name).or_default();
        *count += 1;
        if *count == 1 { name } else { format!("{stem}${count}").into() }
    }

    fn report(&mut self, code: &'static str, span: Span, message: impl Into<String>) {
        self.problems.push(Problem::new(code, span, message));
    }

    fn report_duplicate(&mut self, name: Ident, first: Option<Span>) {
        let problem = Problem::new(
            "scope/duplicate",
            name.span,
            format!("`{}` is defined more than once", name.name),
        );
        self.problems
            .push(Problem { label: first.map(|first| (first, "first defined here")), ..problem });
    }

    /// Enters a name in the module's table, unless it is there already.
    fn define(&mut self, namespace: Namespace, name: Ident, kind: EntityKind) -> bool {
        let global = self.global(name.name);
        let Some(earlier) = self.table.insert(namespace, Entity::new(global, kind)) else {
            return true;
        };
        self.table.insert(namespace, earlier);
        let owner =
            if namespace == Namespace::Type { Owner::Type(global) } else { Owner::Body(global) };
        let first = self
            .unit_mut(owner)
            .map(|unit| unit.whole)
            .or(self.constructors.get(&name.name).copied());
        self.report_duplicate(name, first);
        false
    }

    /// Enters a name that a broken declaration seems to define, unless it is there already.
    fn guess(&mut self, namespace: Namespace, name: Name, kind: EntityKind) -> bool {
        let is_new = self.table.get(namespace, name).is_none();
        if is_new {
            self.table.insert(namespace, Entity::new(self.global(name), kind));
        }
        is_new
    }

    /// Keeps text that defines nothing usable as a broken value, because it still mentions names.
    fn add_unusable(&mut self, text: Piece) {
        let name = self.generated_name(BROKEN);
        self.add_unit(
            self.body_of(name),
            Unit { is_broken: true, ..Unit::new(Role::Equations, text.span, Some(text)) },
        );
    }

    /// Declarations that others refer to come first, and guesses last but for what annotates them.
    fn module_body(&mut self, declarations: &[ast::DeclId]) {
        let groups = self.groups(declarations);
        for group in &groups {
            match &group.first.kind {
                DeclKind::Equation { name, .. } => self.function(*name, group.text),
                DeclKind::PatternBinding { pat, .. } => self.pattern_binding(*pat, group.text),
                DeclKind::Primitive { name, .. } => self.primitive(*name, group.text),
                DeclKind::PatternSynonym(synonym) => self.pattern_synonym(synonym, group.text),
                DeclKind::Data(data) => self.data(data, group.text),
                DeclKind::Synonym { head, .. } => {
                    self.type_unit(head.name, EntityKind::Synonym, group.text);
                }
                DeclKind::Class(class) => self.class(class, group.text),
                DeclKind::Instance(instance) => self.instance(instance, group.text),
                DeclKind::Default(_) => self.defaults(group.text),
                DeclKind::Fixity { fixity, operators } => {
                    self.fixities.extend(operators.iter().map(|&name| (name, *fixity)))
                }
                DeclKind::Signature { .. }
                | DeclKind::PatternSignature { .. }
                | DeclKind::Inline(_)
                | DeclKind::Broken(_) => {}
            }
        }
        for group in &groups {
            if let DeclKind::Broken(broken) = &group.first.kind {
                self.broken(broken, group.text);
            }
        }
        for group in &groups {
            self.annotation(group.first, None);
        }
        self.apply_fixities();
    }

    /// The declarations of a block, with adjacent equations for one name taken together.
    fn groups(&mut self, declarations: &[ast::DeclId]) -> Vec<Group<'a>> {
        let mut groups: Vec<Group<'a>> = Vec::with_capacity(declarations.len());
        for &declaration in declarations {
            let declaration = &self.tree[declaration];
            self.starts.push(declaration.span.start);
            if let Some(last) = groups.last_mut()
                && let DeclKind::Equation { name: earlier, .. } = last.first.kind
                && declaration.defines(earlier.name)
            {
                last.text.span.end = declaration.span.end;
            } else {
                groups.push(Group { first: declaration, text: declaration.into() });
            }
        }
        groups
    }

    fn type_unit(&mut self, name: Ident, kind: EntityKind, text: Piece) -> bool {
        let is_new = self.define(Namespace::Type, name, kind);
        if is_new {
            self.add_unit(
                Owner::Type(self.global(name.name)),
                Unit::new(Role::Type, name.span, Some(text)),
            );
        }
        is_new
    }

    fn data(&mut self, data: &ast::Data, text: Piece) {
        let ty = data.head.name.name;
        let is_new = self.type_unit(data.head.name, EntityKind::Data, text);
        let mut members = Vec::new();
        let mut fields = FxHashSet::default();
        for constructor in &data.constructors {
            let named = constructor
                .fields
                .iter()
                .filter_map(|field| field.name)
                .filter(|field| fields.insert(field.name));
            let named = named.map(|field| (field, EntityKind::Field(ty)));
            for (name, kind) in
                [(constructor.name, EntityKind::Constructor(ty))].into_iter().chain(named)
            {
                if !is_new {
                    self.guess(Namespace::Value, name.name, EntityKind::Unknown);
                } else if self.share_field(name.name, kind) {
                    members.push(name.name);
                } else if self.define(Namespace::Value, name, kind) {
                    members.push(name.name);
                    match kind {
                        EntityKind::Field(_) => self.add_unit(
                            self.body_of(name.name),
                            Unit::new(Role::Field(ty), name.span, None),
                        ),
                        _ => drop(self.constructors.insert(name.name, name.span)),
                    }
                }
            }
        }
        if is_new {
            self.members.insert(ty, members);
            self.deriving_clauses(data, text);
        }
    }

    /// Whether `name` is a field that another type has too, and may.
    fn share_field(&mut self, name: Name, kind: EntityKind) -> bool {
        let is_field = |kind| matches!(kind, EntityKind::Field(_) | EntityKind::SharedField);
        let earlier = self.table.get_mut(Namespace::Value, name);
        let shared = earlier
            .filter(|earlier| self.may_share_fields && is_field(kind) && is_field(earlier.kind));
        shared.map(|earlier| earlier.kind = EntityKind::SharedField).is_some()
    }

    fn defaults(&mut self, text: Piece) {
        let owner = Owner::Defaults(self.module);
        if self.unit_mut(owner).is_some() {
            return self.report(
                "scope/duplicate",
                text.span,
                "a module can have only one `default` declaration",
            );
        }
        self.add_unit(owner, Unit::new(Role::Defaults, text.span, Some(text)));
    }

    fn apply_fixities(&mut self) {
        let mut seen = FxHashSet::default();
        for (Ident { name, span }, fixity) in std::mem::take(&mut self.fixities) {
            let mut is_defined = self.table.is_incomplete;
            for namespace in [Namespace::Value, Namespace::Type] {
                if let Some(entity) = self.table.get_mut(namespace, name) {
                    (entity.fixity, is_defined) = (fixity, true);
                }
            }
            if !seen.insert(name) {
                self.report(
                    "scope/duplicate",
                    span,
                    format!("`{name}` has more than one fixity declaration"),
                );
            } else if !is_defined {
                self.report(
                    "scope/missing-binding",
                    span,
                    format!("`{name}` has a fixity but is not defined beside it"),
                );
            }
        }
    }
}

struct Group<'a> {
    first: &'a Decl,
    text: Piece,
}
