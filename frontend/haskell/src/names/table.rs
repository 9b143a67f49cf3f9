//! Tables from names to what they mean.

use rustc_hash::FxHashMap;
use thunkwise_core::Name;
use thunkwise_haskell_syntax::ast::Fixity;

use crate::hir::Global;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    /// Variables and data constructors.
    Value,
    /// Types and classes.
    Type,
}

/// A top-level thing that has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entity {
    pub global: Global,
    pub kind: EntityKind,
    pub fixity: Fixity,
}

/// A name inside a variant is that of the type or class, in the same module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntityKind {
    Variable,
    /// A variable that a declaration with an error seems to define. Any other meaning of the name
    /// is preferred to it.
    Guessed,
    Method,
    Field(Name),
    /// A field of several types of its module, which only a constructor beside it can tell apart.
    SharedField,
    Constructor(Name),
    PatternSynonym {
        arity: u16,
        has_builder: bool,
    },
    Data,
    Synonym,
    Class,
    /// Something from a missing module, or from a declaration that could not be read. That has been
    /// reported, so whatever uses it fails in silence.
    Unknown,
}

impl Entity {
    pub fn new(global: Global, kind: EntityKind) -> Entity {
        Entity { global, kind, fixity: Fixity::default() }
    }

    pub fn is_doubtful(&self) -> bool {
        matches!(self.kind, EntityKind::Guessed | EntityKind::Unknown)
    }
}

/// What a module defines or exports, or what an import list selects. Importers share one table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Table {
    entities: [FxHashMap<Name, Entity>; 2],
    /// Pattern synonyms that an export list has made members of a type.
    pub bundled: Vec<(Global, Name)>,
    /// Whether an error has kept some names out of it.
    pub is_incomplete: bool,
}

impl Table {
    /// What a module that cannot be read exports.
    pub fn unknown() -> Table {
        Table { is_incomplete: true, ..Table::default() }
    }

    pub fn get(&self, namespace: Namespace, name: Name) -> Option<&Entity> {
        self.entities[namespace as usize].get(&name)
    }

    pub fn get_mut(&mut self, namespace: Namespace, name: Name) -> Option<&mut Entity> {
        self.entities[namespace as usize].get_mut(&name)
    }

    /// Gives back what had the name before.
    pub fn insert(&mut self, namespace: Namespace, entity: Entity) -> Option<Entity> {
        self.entities[namespace as usize].insert(entity.global.name, entity)
    }

    pub fn reserve(&mut self, namespace: Namespace, additional: usize) {
        self.entities[namespace as usize].reserve(additional);
    }

    /// In no particular order.
    pub fn entities(&self, namespace: Namespace) -> impl ExactSizeIterator<Item = &Entity> {
        self.entities[namespace as usize].values()
    }

    pub fn names(&self, namespace: Namespace) -> impl Iterator<Item = Name> {
        self.entities[namespace as usize].keys().copied()
    }

    pub fn bundled_with(&self, ty: Global) -> impl Iterator<Item = Name> {
        self.bundled.iter().filter(move |pair| pair.0 == ty).map(|pair| pair.1)
    }
}
