//! What a module comes to: its Core definitions, its roots and its type errors.

use std::sync::Arc;

use thunkwise_core::{DataType, Definition, Name, Type};

use crate::hir::{Global, HirDatabase, InstanceHead, InstanceMethods, Value};
use crate::infer::{Checked, alone, binding_groups, checked, home};
use crate::lower;
use crate::types::{
    ModuleKey, TypeError, class_info, conflicts, data_info, declaration_errors, derived_context,
    instance_info,
};
use crate::unit::Unit;

#[salsa::interned(revisions = usize::MAX)]
struct NameKey<'db> {
    #[returns(copy)]
    name: Name,
}

/// The definition that Core calls `name`.
pub(crate) fn definition(db: &dyn HirDatabase, name: Name) -> Option<&Arc<Definition>> {
    let unit = match Unit::named(name)? {
        Unit::Value(value) => Unit::Value(home(db, value)),
        other => other,
    };
    checked(db, unit).definition(name)
}

/// The type of the definition called `name`. One that is declared needs no look at the body.
pub(crate) fn global_type(db: &dyn HirDatabase, name: Name) -> Option<&Type> {
    #[salsa::tracked(returns(as_ref))]
    fn global_type<'db>(db: &'db dyn HirDatabase, key: NameKey<'db>) -> Option<Type> {
        let name = key.name(db);
        let declared = Unit::named(name)?.declared_type(db);
        declared
            .map(|it| lower::declared_type(&it))
            .or_else(|| Some(definition(db, name)?.ty.clone()))
    }
    global_type(db, NameKey::new(db, name))
}

/// The data type or class that Core calls `name`.
pub(crate) fn data_type(db: &dyn HirDatabase, name: Name) -> Option<&Arc<DataType>> {
    #[salsa::tracked(returns(as_ref))]
    fn data_type<'db>(db: &'db dyn HirDatabase, key: NameKey<'db>) -> Option<Arc<DataType>> {
        let key = Global::from_core_type_name(key.name(db))?.key(db);
        let data = data_info(db, key).or_else(|| class_info(db, key).map(|it| &it.dictionary))?;
        Some(Arc::new(lower::data_type(data)))
    }
    data_type(db, NameKey::new(db, name))
}

/// The units of a module that can have mistakes, binding groups first and in dependency order.
///
/// A method that a deriving clause generates is sound if the instance's context is, so only bundled
/// modules have theirs listed, for the sake of the tests.
#[salsa::tracked(returns(deref))]
pub(crate) fn checked_units<'db>(db: &'db dyn HirDatabase, key: ModuleKey<'db>) -> Vec<Unit> {
    let module = key.module(db);
    let Some(items) = db.items(module) else { return Vec::new() };
    let (global, is_library) = (|name| Global::new(module, name), db.options(module).is_library);
    let groups = binding_groups(db, key).groups.iter();
    let mut units: Vec<Unit> = groups.map(|group| Unit::Value(global(group[0]))).collect();
    let is_signed = |&it: &Global| {
        matches!(db.value(it), Some(Value::Equations(Some(_)) | Value::Primitive { .. }))
    };
    units.extend(items.values.iter().map(|&it| global(it)).filter(is_signed).map(Unit::Value));
    for class in items.types.iter().filter_map(|&it| class_info(db, global(it).key(db))) {
        let defaults = class.methods.iter().filter(|it| it.has_default);
        units.extend(defaults.map(|it| Unit::Default(global(it.name))));
    }
    for instance in items.instances.iter().map(|&it| global(it)) {
        let Some(declared) = db.instance(instance) else { continue };
        let is_standalone = matches!(declared.head, InstanceHead::Written { .. });
        let methods = match &declared.methods {
            InstanceMethods::Written(methods) => methods.clone(),
            _ if !is_standalone && !is_library => Vec::new(),
            InstanceMethods::Derived(methods) => methods.clone(),
            InstanceMethods::Newtype => {
                let class = class_info(db, declared.class.key(db));
                class.iter().flat_map(|it| &it.methods).map(|it| it.name).collect()
            }
        };
        units.push(Unit::Dictionary(instance));
        units.extend(methods.into_iter().map(|method| Unit::Method { instance, method }));
    }
    units.extend(entry(db, module).map(|_| Unit::Entry(module)));
    units
}

/// What is wrong outside a module's equations.
#[salsa::tracked(returns(deref))]
fn errors_in_declarations<'db>(db: &'db dyn HirDatabase, key: ModuleKey<'db>) -> Vec<TypeError> {
    let module = key.module(db);
    let mut errors = declaration_errors(db, module);
    for &name in db.items(module).iter().flat_map(|items| &items.instances) {
        let name = Global::new(module, name);
        let (instance, own) = instance_info(db, name.key(db));
        errors.extend_from_slice(own);
        errors.extend(instance.as_ref().and_then(|it| conflicts(db, it)));
        if db.instance(name).is_some_and(|it| matches!(it.head, InstanceHead::Clause { .. })) {
            errors.extend(derived_context(db, name.key(db)).1.clone());
        }
    }
    errors
}

/// Everything in a module that inference finds wrong.
#[salsa::tracked(returns(deref))]
pub(crate) fn type_errors<'db>(db: &'db dyn HirDatabase, key: ModuleKey<'db>) -> Vec<TypeError> {
    let in_equations = outcomes(db, key).flat_map(|it| &it.errors);
    errors_in_declarations(db, key).iter().chain(in_equations).cloned().collect()
}

/// What checking a module's units comes to. All that are tied have one outcome between them.
fn outcomes<'db>(
    db: &'db dyn HirDatabase,
    key: ModuleKey<'db>,
) -> impl Iterator<Item = &'db Checked> {
    let mut has_met_tied = false;
    checked_units(db, key).iter().filter_map(move |&unit| {
        let tied = || (!std::mem::replace(&mut has_met_tied, true)).then(|| checked(db, unit));
        alone(db, unit).or_else(tied)
    })
}

/// The Core names of all that a module defines by equations. Those whose types are inferred come
/// first, each after those it uses.
#[salsa::tracked(returns(deref))]
pub(crate) fn source_definitions<'db>(db: &'db dyn HirDatabase, key: ModuleKey<'db>) -> Vec<Name> {
    let written = written_definitions(db, key).iter().copied();
    written.filter(|&name| definition(db, name).is_some()).collect()
}

/// The [`source_definitions`], and those too broken to have any Core. It needs no type inference.
#[salsa::tracked(returns(deref))]
pub(crate) fn written_definitions<'db>(db: &'db dyn HirDatabase, key: ModuleKey<'db>) -> Vec<Name> {
    let module = key.module(db);
    let is_written = |instance| {
        db.instance(instance).is_some_and(|it| matches!(it.methods, InstanceMethods::Written(_)))
    };
    let mut names = Vec::new();
    let groups = binding_groups(db, key).groups.iter().flatten();
    let inferred = groups.map(|&it| Global::new(module, it)).filter(|&it| db.value(it).is_some());
    names.extend(inferred.map(Global::core_name));
    for value in
        db.items(module).iter().flat_map(|it| &it.values).map(|&it| Global::new(module, it))
    {
        if matches!(db.value(value), Some(Value::Equations(Some(_)) | Value::PatternBound { .. })) {
            names.push(value.core_name());
        }
    }
    for &unit in checked_units(db, key) {
        match unit {
            Unit::Default(_) => names.push(unit.core_name()),
            Unit::Method { instance, .. } if is_written(instance) => names.push(unit.core_name()),
            _ => {}
        }
    }
    names
}

/// The Core names of what other modules can use: exported values, and all instances.
#[salsa::tracked(returns(deref))]
pub(crate) fn exported_definitions<'db>(
    db: &'db dyn HirDatabase,
    key: ModuleKey<'db>,
) -> Vec<Name> {
    let module = key.module(db);
    let Some(items) = db.items(module) else { return Vec::new() };
    let instances = items.instances.iter().map(|&it| Global::new(module, it));
    let instances = instances.filter(|it| instance_info(db, it.key(db)).0.is_some());
    let mut names: Vec<Name> =
        items.exports.iter().copied().chain(instances).map(Global::core_name).collect();
    // Another module's instance of an exported class may use its defaults.
    let defaults = checked_units(db, key).iter().filter(|it| matches!(it, Unit::Default(_)));
    names.extend(defaults.map(|it| it.core_name()));
    names
}

/// The Core names of a module's definitions that have a mistake, and so stand for unknown code.
#[salsa::tracked(returns(deref))]
pub(crate) fn broken_definitions<'db>(db: &'db dyn HirDatabase, key: ModuleKey<'db>) -> Vec<Name> {
    let mut names: Vec<Name> = outcomes(db, key).flat_map(|it| &it.broken).copied().collect();
    names.retain(|&name| Some(name) != entry(db, key.module(db)));
    names
}

/// The Core name of the program that a module is, if it has a `main`.
pub(crate) fn entry(db: &dyn HirDatabase, module: Name) -> Option<Name> {
    // In Safe, `main` is a value of any type.
    db.items(module)?
        .main
        .filter(|_| !db.options(module).is_safe)
        .map(|_| Unit::Entry(module).core_name())
}
