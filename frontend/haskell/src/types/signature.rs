//! The types that declarations give to top-level variables.

use thunkwise_core::Name;

use super::convert::synonym;
use super::{
    Converter, Fault, GlobalKey, Lookup, ModuleKey, Ty, TypeError, class_info, data_info,
    find_instance, known, module_kinds,
};
use crate::hir::{Global, HirDatabase, Owner, Signature, Type, Value};

/// What a use of a top-level variable needs to know.
#[derive(PartialEq, Eq)]
pub(crate) struct ValueInfo {
    pub core_name: Name,
    /// `None` if the type has to be inferred.
    pub ty: Option<Ty>,
    /// Whether the signature starts with `forall`, which can bring its variables into scope.
    pub is_explicit: bool,
    pub is_method: bool,
    /// Whether the declared type has a mistake, so that `ty` is [`Ty::anything`].
    pub is_broken: bool,
    pub errors: Vec<TypeError>,
}

#[salsa::tracked(returns(as_ref))]
pub(crate) fn value_info<'db>(db: &'db dyn HirDatabase, key: GlobalKey<'db>) -> Option<ValueInfo> {
    let name = key.global(db);
    let value = db.value(name)?;
    let (mut is_explicit, mut errors) = (false, Vec::new());
    let mut written = |signature: &Signature| {
        is_explicit = matches!(signature.arena[signature.ty], Type::Forall(..));
        let mut converter = Converter::new(db, Owner::Signature(name), &signature.arena);
        let ty = converter.signature(signature.ty);
        errors = converter.errors;
        ty
    };
    let ty = match value {
        Value::Equations(signature) | Value::PatternBound { signature, .. } => {
            signature.as_ref().map(written)
        }
        Value::Primitive { signature, .. } => Some(written(signature)),
        Value::Method { class } => Some(method_type(db, name, *class).unwrap_or_else(Ty::error)),
        Value::Field { ty } => Some(selector_type(db, name, *ty).unwrap_or_else(Ty::error)),
    };
    let is_broken = ty.as_ref().is_some_and(Ty::has_error);
    Some(ValueInfo {
        core_name: name.core_name(),
        ty: if is_broken { Some(Ty::anything()) } else { ty },
        is_explicit,
        is_method: matches!(value, Value::Method { .. }) && !is_broken,
        is_broken,
        errors,
    })
}

fn method_type(db: &dyn HirDatabase, method: Global, class: Name) -> Option<Ty> {
    let class = class_info(db, method.sibling(class).key(db))?;
    Some(class.overloaded(&class.method(method.name)?.ty))
}

fn selector_type(db: &dyn HirDatabase, field: Global, ty: Name) -> Option<Ty> {
    let data = data_info(db, field.sibling(ty).key(db))?;
    let selector = Ty::function(data.own_type(), data.field_type(field.name)?.clone());
    Some(Ty::forall(data.parameters.clone(), Vec::new(), selector))
}

/// The types that an ambiguous number may have, in the order in which they are tried.
#[salsa::tracked]
pub(crate) fn default_types<'db>(
    db: &'db dyn HirDatabase,
    key: ModuleKey<'db>,
) -> (Vec<Ty>, Vec<TypeError>) {
    let module = key.module(db);
    let Some(defaults) = db.defaults(module) else {
        return (vec![known::integer(), known::double()], Vec::new());
    };
    let mut converter = Converter::new(db, Owner::Defaults(module), &defaults.arena);
    let convert = |&written| {
        let ty = converter.is_well_kinded(written).then(|| converter.ty(written))?;
        let is_missing = |class| {
            matches!(find_instance(db, module, class, std::slice::from_ref(&ty)), Lookup::Missing)
        };
        let options = db.options(module);
        let needs_number = !options.extended_default_rules && !options.overloaded_strings;
        if needs_number && !ty.has_error() && known::NUM.ty(db).is_some_and(is_missing) {
            let message =
                format!("`{ty}` cannot be a default: there is no instance of `Num` for it");
            return Some(converter.error(written, Fault::MissingInstance, message));
        }
        Some(ty)
    };
    let types = defaults.types.iter().filter_map(convert).filter(|ty| !ty.has_error()).collect();
    (types, converter.errors)
}

/// The mistakes in a module's types, classes, signatures and `default` declaration.
pub(crate) fn declaration_errors(db: &dyn HirDatabase, module: Name) -> Vec<TypeError> {
    let Some(items) = db.items(module) else { return Vec::new() };
    let key = ModuleKey::new(db, module);
    let mut errors = module_kinds(db, key).errors.clone();
    errors.extend_from_slice(&default_types(db, key).1);
    for &name in &items.types {
        let key = Global::new(module, name).key(db);
        let data = data_info(db, key).or_else(|| class_info(db, key).map(|it| &it.dictionary));
        errors.extend(data.iter().flat_map(|it| &it.errors).cloned());
        errors.extend(synonym(db, key).iter().flat_map(|it| &it.errors).cloned());
    }
    let values = items.values.iter().map(|&name| value_info(db, Global::new(module, name).key(db)));
    errors.extend(values.flatten().flat_map(|it| &it.errors).cloned());
    errors
}
