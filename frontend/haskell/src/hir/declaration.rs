//! Top-level declarations, without the equations inside them.

use thunkwise_core::Name;

use super::{Arena, Global, TypeId, TypeParameter};

/// What a top-level variable is. A name here belongs to the variable's own module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    /// Defined by the [`Body`](super::Body) of the same name.
    Equations(Option<Signature>),
    /// Bound by a pattern binding, whose body has the generated name `binding`.
    PatternBound {
        binding: Name,
        signature: Option<Signature>,
    },
    /// `foreign import prim "entity"`.
    Primitive {
        entity: Name,
        signature: Signature,
    },
    Method {
        class: Name,
    },
    Field {
        ty: Name,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Signature {
    pub arena: Arena,
    pub ty: TypeId,
}

/// A data type, newtype, synonym or class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TypeDeclaration {
    pub arena: Arena,
    pub parameters: Vec<TypeParameter>,
    pub shape: TypeShape,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TypeShape {
    /// A newtype has one constructor with one field. Deriving clauses are listed as instances.
    Data {
        is_newtype: bool,
        constructors: Vec<Constructor>,
    },
    Synonym(TypeId),
    Class(Class),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Constructor {
    pub name: Name,
    pub existentials: Vec<TypeParameter>,
    pub context: Vec<TypeId>,
    pub fields: Vec<Field>,
    /// What it constructs, if that is not its type applied to distinct variables. Then `existentials`
    /// are all its variables, and the type's parameters are not in scope.
    pub result: Option<TypeId>,
    /// Its precedence, if it is declared between its fields.
    pub infix_precedence: Option<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub name: Option<Name>,
    /// With `StrictData` already applied.
    pub strict: bool,
    /// In `a, b :: t` both fields may have the same id.
    pub ty: TypeId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    pub superclasses: Vec<TypeId>,
    pub dependencies: Vec<Dependency>,
    pub methods: Vec<Method>,
}

/// A functional dependency between a class's parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dependency {
    pub from: Vec<Name>,
    pub to: Vec<Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Method {
    pub name: Name,
    pub ty: TypeId,
    /// The default's equations are the `Owner::Body` of the method's name.
    pub has_default: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Instance {
    pub arena: Arena,
    pub class: Global,
    pub head: InstanceHead,
    pub methods: InstanceMethods,
    /// Whether a pragma or an extension lets it overlap with another.
    pub may_overlap: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum InstanceHead {
    /// `instance context => Class arguments`, also after a standalone `deriving`.
    Written { context: Vec<TypeId>, arguments: Vec<TypeId> },
    /// `data ty ... deriving (Class arguments)`. Type inference adds the last argument, with as many
    /// of `ty`'s parameters as the class's kind asks for, and infers the context.
    Clause { ty: Global, arguments: Vec<TypeId> },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum InstanceMethods {
    /// The methods that have an `Owner::Method` body.
    Written(Vec<Name>),
    /// The same, for bodies that the resolver generates.
    Derived(Vec<Name>),
    /// Those of the type that the newtype wraps. Type inference makes them.
    Newtype,
}

/// A `default` declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Defaults {
    pub arena: Arena,
    pub types: Vec<TypeId>,
}
