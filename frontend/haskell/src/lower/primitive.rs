//! The wrappers that `foreign import prim` defines.

use thunkwise_core::{Body, Builder, ExprId, Name, Primitive, Tag, Type, TypeKind, name};

/// A term of the declared type `ty` that runs the primitive called `entity`.
pub(crate) fn primitive(entity: Name, ty: &Type) -> Result<Body, String> {
    let (variables, declared) = ty.split_forall();
    let mut builder = Builder::new();
    let misfit = || format!("`{ty}` is not a type of the primitive `{entity}`");
    let function = match (entity.as_str(), declared.kind()) {
        ("seq", TypeKind::Function(first, rest)) => {
            let TypeKind::Function(second, _) = rest.kind() else { return Err(misfit()) };
            lambda(&mut builder, &[first.clone(), second.clone()], |builder, operands| {
                let value = builder.binder(name!("value"), first.clone(), Tag::NONE);
                builder.let_strict(value, operands[0], operands[1], second.clone())
            })
        }
        ("unsafeCoerce", TypeKind::Function(from, to)) => {
            let cast =
                |builder: &mut Builder, operands: Vec<_>| builder.cast(operands[0], to.clone());
            lambda(&mut builder, std::slice::from_ref(from), cast)
        }
        ("seq" | "unsafeCoerce", _) => return Err(misfit()),
        (name, _) => {
            let primitive = Primitive::from_name(name)
                .ok_or_else(|| format!("there is no primitive called `{name}`"))?;
            let types = type_arguments(primitive, declared);
            let (operands, result) = primitive.signature(&types);
            if !Type::functions(operands.clone(), result).is_equivalent(declared) {
                return Err(misfit());
            }
            lambda(&mut builder, &operands, |builder, it| builder.primitive(primitive, types, it))
        }
    };
    let root = builder.type_lambda(variables, function);
    Ok(builder.finish(root))
}

fn lambda(
    builder: &mut Builder,
    types: &[Type],
    body: impl FnOnce(&mut Builder, Vec<ExprId>) -> ExprId,
) -> ExprId {
    let binder = |ty: &Type| builder.binder(name!("x"), ty.clone(), Tag::NONE);
    let parameters: Vec<_> = types.iter().map(binder).collect();
    let operands = parameters.iter().map(|&it| builder.local(it)).collect();
    let body = body(builder, operands);
    builder.lambda(parameters, body)
}

/// The types at which `primitive` has the `declared` type, if it has it at all.
fn type_arguments(primitive: Primitive, declared: &Type) -> Vec<Type> {
    let general = primitive.ty();
    let (variables, general) = general.split_forall();
    let mut found = vec![Type::any(); variables.len()];
    let mut pending = vec![(general, declared)];
    while let Some((general, declared)) = pending.pop() {
        if let TypeKind::Variable(name, _) = general.kind()
            && let Some(position) = variables.iter().position(|it| it == name)
        {
            found[position] = declared.clone();
        }
        pending.extend(general.kind().parts().zip(declared.kind().parts()));
    }
    found
}
