//! Divides the cells of a value into *slots*, by its type.
//!
//! Note [Slots]
//!
//! A number or a `Bool` has no cells, and a type variable is one slot. A data type has its *spine*:
//! the cell itself and, in turn, the fields of exactly its own type. Then comes one slot for the
//! other cells that its declaration names, and then the slots of each type argument:
//!
//! ```haskell
//! data Table a = Row [Int] a (Table a) | End     -- rows; the cells of all the lists; each a
//! ```

use thunkwise_core::{DataType, Name, Type, TypeKind, with_stack};

/// The slot of a value's own cell.
pub const SPINE: usize = 0;
const INNER: usize = 1;

/// Whether the values of a type are cells of a known data type.
pub fn is_cell(ty: &Type) -> bool {
    const PLAIN: [&str; 7] = ["Int", "Integer", "Float", "Double", "Char", "Text", "Bool"];
    matches!(ty.kind(), TypeKind::Data(name, _) if !PLAIN.contains(&name.as_str()))
}

/// The number of slots.
pub fn count(ty: &Type) -> usize {
    widths(ty, &[]).len()
}

/// For each slot of `ty`, how many it becomes when type variables are replaced.
pub fn widths(ty: &Type, replaced: &[(Name, Type)]) -> Vec<usize> {
    match ty.kind() {
        TypeKind::Variable(name, _) => {
            vec![replaced.iter().rfind(|it| it.0 == *name).map_or(1, |it| count(&it.1))]
        }
        TypeKind::Data(_, arguments) if is_cell(ty) => {
            let inside = arguments.iter().flat_map(|it| with_stack(|| widths(it, replaced)));
            [1, 1].into_iter().chain(inside).collect()
        }
        _ => Vec::new(),
    }
}

/// The parameters and the result of a function's type, and what `types` makes of its variables.
pub fn signature<'a>(ty: &'a Type, types: &[Type]) -> (Vec<&'a Type>, &'a Type, Vec<(Name, Type)>) {
    let ((variables, mut result), mut parameters) = (ty.split_forall(), Vec::new());
    while let TypeKind::Function(parameter, rest) = result.kind() {
        parameters.push(parameter);
        result = rest;
    }
    (parameters, result, variables.into_iter().zip(types.iter().cloned()).collect())
}

/// Whether a field of this declared type belongs to the spine.
pub fn is_recursive(data: &DataType, field: &Type) -> bool {
    let is_own = |(ty, &name): (&Type, &Name)| *ty == Type::variable(name);
    matches!(field.kind(), TypeKind::Data(name, arguments)
        if *name == data.name && arguments.iter().zip(&data.parameters).all(is_own))
}

/// For each field of a constructor and each slot of that field, its slot in the whole value.
pub fn of_fields(data: &DataType, constructor: u32, arguments: &[Type]) -> Vec<Vec<usize>> {
    let mut starts = vec![INNER + 1];
    arguments.iter().for_each(|it| starts.push(starts[starts.len() - 1] + count(it)));
    let of_field = |field: &Type| match is_recursive(data, field) {
        true => (0..starts[arguments.len()]).collect(),
        false => nested(field, &data.parameters, &starts),
    };
    data.constructors[constructor as usize].fields.iter().map(of_field).collect()
}

fn nested(ty: &Type, parameters: &[Name], starts: &[usize]) -> Vec<usize> {
    match ty.kind() {
        TypeKind::Variable(name, _) => match parameters.iter().position(|it| it == name) {
            Some(position) => (starts[position]..starts[position + 1]).collect(),
            None => Vec::new(),
        },
        TypeKind::Data(_, arguments) if is_cell(ty) => {
            let inside =
                arguments.iter().flat_map(|it| with_stack(|| nested(it, parameters, starts)));
            [INNER, INNER].into_iter().chain(inside).collect()
        }
        _ => Vec::new(),
    }
}

/// Whether slots describe every cell of such a value: it has no function and no higher kind.
pub fn is_first_order(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Variable(_, arguments) => arguments.is_empty(),
        TypeKind::Data(_, arguments) => {
            arguments.iter().all(|it| with_stack(|| is_first_order(it)))
        }
        TypeKind::Any => true,
        _ => false,
    }
}

/// Whether slots describe every field of a constructor.
pub fn is_plain(data: &DataType, constructor: u32) -> bool {
    let constructor = &data.constructors[constructor as usize];
    constructor.existentials.is_empty() && constructor.fields.iter().all(is_first_order)
}
