//! Top-level definitions, and the programs that hold them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Body, DataType, Name, Tag, Type};

/// A top-level binding.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// Its name, unique in the program.
    pub name: Name,
    /// Its type, which is closed.
    pub ty: Type,
    /// Its value.
    pub body: Body,
    /// The host's mark on the binding.
    pub tag: Tag,
    /// Whether saturated calls should be replaced by the body before analysis.
    pub inline: bool,
    /// Whether this constant stands for one that the host evaluates afresh at each use, as a
    /// specialised overloaded constant does. Verdicts then hold whether it is shared or not.
    pub may_be_recomputed: bool,
}

impl Definition {
    /// An untagged definition.
    pub fn new(name: impl Into<Name>, ty: Type, body: Body) -> Definition {
        let name = name.into();
        Definition { name, ty, body, tag: Tag::NONE, inline: false, may_be_recomputed: false }
    }

    /// This definition with the host's mark on it.
    pub fn with_tag(self, tag: Tag) -> Definition {
        Definition { tag, ..self }
    }
}

/// Where passes find what a term refers to. A frontend may produce each answer on demand.
pub trait Definitions {
    /// The definition called `name`.
    fn definition(&self, name: Name) -> Option<Arc<Definition>>;

    /// The data type called `name`, if the host declares it.
    fn declared_type(&self, name: Name) -> Option<Arc<DataType>>;

    /// The type of the definition called `name`.
    fn global_type(&self, name: Name) -> Option<Type> {
        self.definition(name).map(|definition| definition.ty.clone())
    }

    /// The built-in or declared data type called `name`. Primitive types have none.
    fn data_type(&self, name: Name) -> Option<Arc<DataType>> {
        DataType::built_in(name).or_else(|| self.declared_type(name))
    }
}

/// Data types and definitions, in the order in which they were added.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
pub struct Program {
    data_types: Table<DataType>,
    definitions: Table<Definition>,
    /// The definition that is evaluated, once, to run the program.
    pub entry: Option<Name>,
    /// The definitions that unknown callers may use in any way.
    pub exports: Vec<Name>,
}

#[derive(Clone, PartialEq, Eq, Debug)]
struct Table<T> {
    items: Vec<Arc<T>>,
    positions: FxHashMap<Name, usize>,
}

impl<T> Default for Table<T> {
    fn default() -> Table<T> {
        Table { items: Vec::new(), positions: FxHashMap::default() }
    }
}

impl<T> Table<T> {
    fn insert(&mut self, name: Name, item: Arc<T>) {
        let position = *self.positions.entry(name).or_insert(self.items.len());
        match self.items.get_mut(position) {
            Some(old) => *old = item,
            None => self.items.push(item),
        }
    }

    fn get(&self, name: Name) -> Option<Arc<T>> {
        self.positions.get(&name).map(|&position| self.items[position].clone())
    }
}

impl Program {
    /// A program with nothing in it.
    pub fn new() -> Program {
        Program::default()
    }

    /// The definitions of `source` that `roots` reach, and the data types that those mention.
    /// Names that `source` lacks are left out.
    pub fn reachable(source: &dyn Definitions, roots: &[Name]) -> Program {
        let mut program = Program::new();
        let mut pending: Vec<Name> = roots.iter().rev().copied().collect();
        let mut types = Vec::new();
        while let Some(name) = pending.pop() {
            if !program.definitions.positions.contains_key(&name)
                && let Some(definition) = source.definition(name)
            {
                pending.extend(definition.body.globals().into_iter().rev());
                types.extend(crate::typing::written_types(&definition));
                program.define(definition);
            }
        }
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(ty) = types.pop() {
            if !seen.insert(ty.clone()) {
                continue;
            }
            types.extend(ty.kind().parts().cloned());
            if let crate::TypeKind::Data(name, _) = *ty.kind()
                && !program.data_types.positions.contains_key(&name)
                && DataType::built_in(name).is_none()
                && let Some(data) = source.declared_type(name)
            {
                types.extend(data.constructors.iter().flat_map(|it| &it.fields).cloned());
                program.declare(data);
            }
        }
        program
    }

    /// Adds a data type, or replaces the one of that name.
    pub fn declare(&mut self, data: impl Into<Arc<DataType>>) {
        let data = data.into();
        self.data_types.insert(data.name, data);
    }

    /// Adds a definition, or replaces the one of that name.
    pub fn define(&mut self, definition: impl Into<Arc<Definition>>) {
        let definition = definition.into();
        self.definitions.insert(definition.name, definition);
    }

    /// The declared data types.
    pub fn data_types(&self) -> &[Arc<DataType>] {
        &self.data_types.items
    }

    /// The definitions.
    pub fn definitions(&self) -> &[Arc<Definition>] {
        &self.definitions.items
    }
}

impl Definitions for Program {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        self.definitions.get(name)
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        self.data_types.get(name)
    }
}
