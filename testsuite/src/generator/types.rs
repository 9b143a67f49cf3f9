//! Random types and declarations of data types.

use std::sync::Arc;

use thunkwise_core::{Constructor, DataKind, DataType, Name, Type, TypeKind};

use super::Generator;

/// `types` as the arguments of a term: ` @(A) @(B)`.
pub(super) fn type_arguments(types: &[Type]) -> String {
    types.iter().map(|ty| format!(" @{}", atomic(ty))).collect()
}

pub(super) fn atomic(ty: &Type) -> String {
    if ty.kind().parts().next().is_some() { format!("({ty})") } else { ty.to_string() }
}

/// Extends `found`, the values of `unknown` variables, so that `pattern` becomes `ty`.
pub(super) fn matches(
    pattern: &Type,
    ty: &Type,
    unknown: &[Name],
    found: &mut Vec<(Name, Type)>,
) -> bool {
    let same_head = match (pattern.kind(), ty.kind()) {
        (TypeKind::Variable(name, _), _) if unknown.contains(name) => {
            if !found.iter().any(|it| it.0 == *name) {
                found.push((*name, ty.clone()));
            }
            return found.contains(&(*name, ty.clone()));
        }
        (TypeKind::Data(left, _), TypeKind::Data(right, _)) => left == right,
        (TypeKind::Function(..), TypeKind::Function(..)) => true,
        _ => return pattern == ty,
    };
    let mut parts = pattern.kind().parts().zip(ty.kind().parts());
    same_head && parts.all(|(pattern, ty)| matches(pattern, ty, unknown, found))
}

impl Generator<'_> {
    pub(super) fn any_type(&mut self, depth: usize) -> Type {
        let inner = |this: &mut Self| this.any_type(depth - 1);
        match self.dice.below(if depth == 0 { 30 } else { 100 }) {
            0..14 if !self.type_variables.is_empty() => {
                self.dice.recent(&self.type_variables).map_or_else(Type::int, Type::variable)
            }
            0..29 => Type::int(),
            29 => Type::bool(),
            30..52 => Type::function(inner(self), inner(self)),
            52..62 => Type::data("List", [inner(self)]),
            62..68 => Type::data("Pair", [inner(self), inner(self)]),
            68..71 => Type::data("Ref", [inner(self)]),
            71 => Type::data("Array", [inner(self)]),
            _ => {
                let data = self.dice.recent(&self.data_types).expect("the library has types");
                let arguments: Vec<_> = data.parameters.iter().map(|_| inner(self)).collect();
                Type::data(data.name, arguments)
            }
        }
    }

    /// A type that is likely to be that of something in scope.
    pub(super) fn useful_type(&mut self) -> Type {
        let known = self.dice.recent(&self.variables).map(|variable| variable.ty);
        let (is_reused, fresh) = (self.dice.chance(30), self.any_type(2));
        known
            .filter(|ty| is_reused && ty.size() < 8 && ty.split_forall().0.is_empty())
            .unwrap_or(fresh)
    }

    pub(super) fn data_type(&self, name: Name) -> Option<Arc<DataType>> {
        DataType::built_in(name)
            .or_else(|| self.data_types.iter().find(|it| it.name == name).cloned())
    }

    /// Declares a few types. Only the first constructor of each avoids recursion, so that the type
    /// has small values; the others may mention any of them, at any arguments and in any position.
    pub(super) fn declare_data_types(&mut self) -> Vec<String> {
        let first = self.data_types.len();
        for _ in 0..self.dice.below(4) {
            let name = self.name("T");
            self.type_variables = ["a", "b"].map(Name::new)[..self.dice.below(3)].to_vec();
            let is_newtype = self.dice.chance(20);
            let count = if is_newtype { 1 } else { self.dice.below(4) };
            let fields: Vec<_> = (0..count).map(|_| self.any_type(1)).collect();
            let constructors = [Constructor::new(self.name("C"), fields)];
            let mut data = DataType::new(name, self.type_variables.clone(), constructors);
            data.kind = if is_newtype { DataKind::Newtype } else { DataKind::Data };
            self.data_types.push(data.into());
        }
        for position in first..self.data_types.len() {
            let mut data = DataType::clone(&self.data_types[position]);
            self.type_variables.clone_from(&data.parameters);
            for _ in 0..if data.kind == DataKind::Newtype { 0 } else { self.dice.below(3) } {
                let fields: Vec<_> = (0..=self.dice.below(3)).map(|_| self.field(&data)).collect();
                data.constructors.push(Constructor::new(self.name("C"), fields));
            }
            self.data_types[position] = data.into();
        }
        self.type_variables.clear();
        self.data_types[first..].iter().map(|data| declaration(data)).collect()
    }

    fn field(&mut self, data: &DataType) -> Type {
        let mut parameters: Vec<_> = data.parameters.iter().copied().map(Type::variable).collect();
        if self.dice.chance(20) {
            parameters.reverse();
        }
        let itself = Type::data(data.name, parameters);
        match self.dice.below(12) {
            0..3 => itself,
            3 => Type::function(self.any_type(0), itself),
            4 => Type::function(itself, self.any_type(0)),
            5 => Type::data("List", [itself]),
            6 => self.any_type(2),
            _ => self.any_type(1),
        }
    }
}

fn declaration(data: &DataType) -> String {
    let constructor = |it: &Constructor| {
        it.fields
            .iter()
            .fold(it.name.to_string(), |text, field| format!("{text} {}", atomic(field)))
    };
    let keyword = if data.kind == DataKind::Newtype { "newtype" } else { "data" };
    let parameters: String = data.parameters.iter().map(|name| format!(" {name}")).collect();
    let constructors: Vec<_> = data.constructors.iter().map(constructor).collect();
    format!("{keyword} {}{parameters} = {}", data.name, constructors.join(" | "))
}
