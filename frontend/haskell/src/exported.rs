//! The names that a module offers to those that import it.

use thunkwise_haskell_syntax::ast::Fixity;

use crate::names::{self, Entity, EntityKind, Namespace};
use crate::{Database, FileId};

/// A name that a module exports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Export {
    /// The name, without parentheses or a qualifier.
    pub name: &'static str,
    /// Whether it names a type or a class, and not a value.
    pub is_type: bool,
    /// The module that defines it.
    pub home: &'static str,
    /// The type of a constructor, field or bundled pattern, or the class of a method.
    pub parent: Option<&'static str>,
    /// How it binds as an operator.
    pub fixity: Fixity,
}

impl Database {
    /// What the file's module exports: its values and then its types, each in order of name.
    pub fn exports(&self, file: FileId) -> Vec<Export> {
        let table = &names::exports(self, file.0).table;
        let bundler = |synonym: &Entity| {
            let bundle = table.bundled.iter().find(|(_, name)| *name == synonym.global.name)?;
            Some(bundle.0.name.as_str())
        };
        let export = |entity: &Entity, is_type| Export {
            name: entity.global.name.as_str(),
            is_type,
            home: entity.global.module.as_str(),
            parent: self.parent(entity).or_else(|| bundler(entity)),
            fixity: entity.fixity,
        };
        let values = table.entities(Namespace::Value).map(|entity| export(entity, false));
        let types = table.entities(Namespace::Type).map(|entity| export(entity, true));
        let mut exports: Vec<Export> = values.chain(types).collect();
        exports.sort_by_key(|export| (export.is_type, export.name));
        exports
    }

    fn parent(&self, entity: &Entity) -> Option<&'static str> {
        match entity.kind {
            EntityKind::Field(parent) | EntityKind::Constructor(parent) => Some(parent.as_str()),
            EntityKind::Method => {
                let home = self.file_of(entity.global.module)?;
                let types =
                    names::outline(self, home.0).definitions.table.entities(Namespace::Type);
                let mut classes = types.map(|class| class.global);
                let class =
                    classes.find(|&class| names::members(self, class).any(|it| it == entity));
                Some(class?.name.as_str())
            }
            _ => None,
        }
    }
}
