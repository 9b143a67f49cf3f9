//! GHC's types and data types as Core's.

use thunkwise_core::{Constructor, DataKind, DataType, Name, Type, with_stack};

use super::scope::Scope;
use crate::Result;
use crate::tree::{Key, Tree};
use crate::unit::Unit;

pub(crate) struct Types<'a> {
    unit: &'a Unit<'a>,
    pub(super) variables: Scope<Type>,
}

/// The type of the state token and of coercions, which have no representation.
pub(super) fn void() -> Type {
    Type::unit()
}

/// The type of every other unboxed value that holds no reference.
pub(super) fn plain() -> Type {
    Type::int()
}

/// Variables are named by depth, so none shadows another and a summary is the same in every build.
fn variable_at(depth: usize) -> Name {
    format!("t{depth}").into()
}

impl<'a> Types<'a> {
    pub fn new(unit: &'a Unit<'a>) -> Types<'a> {
        Types { unit, variables: Scope::default() }
    }

    pub(super) fn bind(&mut self, key: Key) -> Name {
        let name = variable_at(self.variables.depth());
        self.variables.bind(key, Type::variable(name));
        name
    }

    pub fn read(&mut self, tree: Tree) -> Result<Type> {
        with_stack(|| {
            Ok(match (tree.name(), &tree.parts()[..]) {
                ("plain", []) => plain(),
                ("void", []) => void(),
                ("any", []) => Type::any(),
                ("function" | "arrow", arguments) => Type::data("->", self.read_all(arguments)?),
                ("data", [key, arguments @ ..]) => {
                    Type::data(self.unit.name(key.number()?)?, self.read_all(arguments)?)
                }
                ("variable", [key, arguments @ ..]) => {
                    let head = self.variables.get(key.number()?).cloned().unwrap_or_else(Type::any);
                    head.apply(&self.read_all(arguments)?)
                }
                ("forall", &[key, body]) => {
                    let outer = self.variables.depth();
                    let ty = Type::forall(&[self.bind(key.number()?)], self.read(body)?);
                    self.variables.leave(outer);
                    ty
                }
                _ => return Err(tree.unexpected()),
            })
        })
    }

    fn read_all(&mut self, trees: &[Tree]) -> Result<Vec<Type>> {
        trees.iter().map(|&tree| self.read(tree)).collect()
    }

    pub fn data_type(&mut self, tree: Tree) -> Result<DataType> {
        let [key, _, arity, constructors @ ..] = &tree.parts()[..] else {
            return Err(tree.unexpected());
        };
        let parameters: Vec<_> =
            (0..arity.number()? as u16).map(|it| variable_at(it.into())).collect();
        let constructors = constructors.iter().map(|&it| self.constructor(it));
        let constructors = constructors.collect::<Result<Vec<_>>>()?;
        let mut data = DataType::new(self.unit.name(key.number()?)?, parameters, constructors);
        data.kind = match tree.name() {
            "newtype" => DataKind::Newtype,
            "class" => DataKind::Dictionary,
            _ => DataKind::Data,
        };
        Ok(data)
    }

    fn constructor(&mut self, tree: Tree) -> Result<Constructor> {
        let [name, parameters, hidden, fields @ ..] = &tree.parts()[..] else {
            return Err(tree.unexpected());
        };
        parameters.numbers()?.into_iter().for_each(|key| _ = self.bind(key));
        let existentials = hidden.numbers()?.into_iter().map(|key| self.bind(key)).collect();
        let mut constructor = Constructor::new(&*name.text()?, self.read_all(fields)?);
        constructor.existentials = existentials;
        self.variables.leave(0);
        Ok(constructor)
    }
}
