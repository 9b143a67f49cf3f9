//! Declarations of data types.

use std::sync::{Arc, LazyLock};

use crate::{Name, Type};

/// What the values of a declared type are.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum DataKind {
    /// Cells that `Construct` builds and `Case` examines.
    Data,
    /// The values of its one constructor's one field. Only `Cast` converts between the two.
    Newtype,
    /// Cells, as for `Data`, that are class dictionaries: known ones may be specialised away.
    Dictionary,
}

/// A declared type.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct DataType {
    /// The type's name.
    pub name: Name,
    /// Its type parameters.
    pub parameters: Vec<Name>,
    /// Its constructors. Terms refer to them by index.
    pub constructors: Vec<Constructor>,
    /// What its values are.
    pub kind: DataKind,
}

/// One constructor of a [`DataType`]. Fields are lazy: a frontend makes one strict by evaluating
/// the argument with `Case` and storing the case binder.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Constructor {
    /// The constructor's name.
    pub name: Name,
    /// Type variables that the constructor hides.
    pub existentials: Vec<Name>,
    /// The types of its fields.
    pub fields: Vec<Type>,
}

impl Constructor {
    /// A constructor without existentials.
    pub fn new(name: impl Into<Name>, fields: impl Into<Vec<Type>>) -> Constructor {
        Constructor { name: name.into(), existentials: Vec::new(), fields: fields.into() }
    }
}

impl DataType {
    /// An ordinary data type.
    pub fn new(
        name: impl Into<Name>,
        parameters: impl Into<Vec<Name>>,
        constructors: impl Into<Vec<Constructor>>,
    ) -> DataType {
        let (parameters, constructors) = (parameters.into(), constructors.into());
        DataType { name: name.into(), parameters, constructors, kind: DataKind::Data }
    }

    /// The data types that every program has: `Bool = False | True`, `Unit = Unit` and
    /// `Box a = Box a`, which effectful primitives return.
    pub fn built_in(name: Name) -> Option<Arc<DataType>> {
        static BUILT_IN: LazyLock<[Arc<DataType>; 3]> = LazyLock::new(|| {
            let constant = |name| Constructor::new(name, []);
            [
                DataType::new("Bool", [], [constant("False"), constant("True")]),
                DataType::new("Unit", [], [constant("Unit")]),
                DataType::new(
                    "Box",
                    ["a".into()],
                    [Constructor::new("Box", [Type::variable("a")])],
                ),
            ]
            .map(Arc::new)
        });
        BUILT_IN.iter().find(|data| data.name == name).cloned()
    }

    /// The field types of a constructor, where `types` gives the type's parameters and then the
    /// constructor's existentials. Existentials left out are `any`.
    pub fn field_types(&self, constructor: u32, types: &[Type]) -> Vec<Type> {
        let Some(constructor) = self.constructors.get(constructor as usize) else {
            return Vec::new();
        };
        let variables = self.parameters.iter().chain(&constructor.existentials).copied();
        let types = types.iter().cloned().chain(std::iter::repeat_with(Type::any));
        let bindings: Vec<_> = variables.zip(types).collect();
        constructor.fields.iter().map(|field| field.substitute(&bindings)).collect()
    }
}
