//! Reading types off well-formed terms.

use crate::{Body, Definition, Definitions, Expr, ExprId, Type, TypeKind, with_stack};

/// The type of `expr`, assuming that the term passes the checker. Where it does not, the answer
/// is `any`.
pub fn type_of(definitions: &dyn Definitions, body: &Body, mut expr: ExprId) -> Type {
    while let Expr::Let { body: rest, .. } | Expr::LetRec { body: rest, .. } = &body[expr] {
        expr = *rest;
    }
    let inner = |expr: &ExprId| with_stack(|| type_of(definitions, body, *expr));
    let ty = match &body[expr] {
        Expr::Local(binder)
        | Expr::Join { label: binder, .. }
        | Expr::Jump { label: binder, .. } => Some(body[*binder].ty.clone()),
        Expr::Global(name) => definitions.global_type(*name),
        Expr::Literal(literal) => Some(literal.ty()),
        Expr::Lambda { parameters, body: result } => {
            Some(Type::functions(parameters.iter().map(|&it| body[it].ty.clone()), inner(result)))
        }
        Expr::Apply { function, arguments } => {
            arguments.iter().try_fold(inner(function), |ty, _| match ty.kind() {
                TypeKind::Function(_, result) => Some(result.clone()),
                _ => None,
            })
        }
        Expr::TypeLambda { variables, body } => Some(Type::forall(variables, inner(body))),
        Expr::TypeApply { function, types } => inner(function).instantiate(types),
        Expr::Construct { data, types, .. } => definitions
            .data_type(*data)
            .and_then(|declared| types.get(..declared.parameters.len()))
            .map(|arguments| Type::data(*data, arguments)),
        Expr::Primitive { primitive, types, .. } => Some(primitive.signature(types).1),
        Expr::Case { ty, .. } | Expr::Cast { ty, .. } | Expr::Opaque { ty, .. } => Some(ty.clone()),
        Expr::Let { .. } | Expr::LetRec { .. } => None,
    };
    ty.unwrap_or_else(Type::any)
}

/// Every type that stands in a definition.
pub(crate) fn written_types(definition: &Definition) -> Vec<Type> {
    let body = &definition.body;
    let mut found = vec![definition.ty.clone()];
    for expr in body.descendants(body.root()) {
        body[expr].for_each_binder(|binder| found.push(body[binder].ty.clone()));
        match &body[expr] {
            Expr::TypeApply { types, .. } | Expr::Primitive { types, .. } => {
                found.extend_from_slice(types);
            }
            Expr::Construct { data, types, .. } => found.push(Type::data(*data, types.clone())),
            Expr::Case { ty, .. } | Expr::Cast { ty, .. } | Expr::Opaque { ty, .. } => {
                found.push(ty.clone());
            }
            _ => {}
        }
    }
    found
}
