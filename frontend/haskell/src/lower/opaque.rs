//! What a broken definition becomes: unknown code that may use all that it mentions.

use std::collections::BTreeSet;

use thunkwise_core::{Body, Builder, Name, Type};

use crate::hir::{Expr, Global, HirDatabase, InstanceMethods, Owner};
use crate::program::checked_units;
use crate::types::{ModuleKey, class_info, instance_info};
use crate::unit::Unit;

/// The body of the definition `name`, whose source is `owner`.
pub(crate) fn opaque(db: &dyn HirDatabase, name: Name, owner: Owner, ty: Type) -> Body {
    let mut values = BTreeSet::new();
    let mut modules = BTreeSet::from([owner.module()]);
    let mut mentions = Vec::new();
    match (Unit::named(name), owner) {
        (Some(Unit::Entry(module)), _) => values.extend(db.items(module).and_then(|it| it.main)),
        (_, Owner::Instance(instance)) => mentions.extend(written_methods(db, instance)),
        (_, Owner::Body(_) | Owner::Method { .. }) => {
            for expr in db.body(owner).iter().flat_map(|body| &body.arena.exprs) {
                match expr {
                    Expr::Global(value) => _ = values.insert(*value),
                    Expr::Constructor(it) => _ = modules.insert(it.ty.module),
                    _ => {}
                }
            }
        }
        _ => {}
    }
    values.retain(|&value| db.value(value).is_some());
    modules.extend(values.iter().map(|value| value.module));
    mentions.extend(values.into_iter().map(Global::core_name));
    mentions.extend(modules.into_iter().flat_map(|module| own_methods(db, module)));
    let mut builder = Builder::new();
    let mentions: Vec<_> = mentions.into_iter().map(|it| builder.global(it)).collect();
    let root = builder.opaque(mentions, ty);
    builder.finish(root)
}

/// The methods that a module of the user's defines. Without types there is no telling which of them
/// are needed.
pub(super) fn own_methods(db: &dyn HirDatabase, module: Name) -> Vec<Name> {
    let Some(items) = db.items(module).filter(|_| !db.options(module).is_library) else {
        return Vec::new();
    };
    let instances = items.instances.iter().map(|&it| Global::new(module, it));
    instances.flat_map(|it| written_methods(db, it)).chain(default_methods(db, module)).collect()
}

fn written_methods(db: &dyn HirDatabase, instance: Global) -> Vec<Name> {
    let head = instance_info(db, instance.key(db)).0.as_ref();
    let class = head.and_then(|it| class_info(db, it.class.key(db)));
    match (class, db.instance(instance).map(|it| &it.methods)) {
        (Some(class), Some(InstanceMethods::Written(methods))) => {
            let declared = methods.iter().filter(|&&it| class.method(it).is_some());
            declared.map(|&method| Unit::Method { instance, method }.core_name()).collect()
        }
        _ => Vec::new(),
    }
}

fn default_methods(db: &dyn HirDatabase, module: Name) -> impl Iterator<Item = Name> {
    let units = checked_units(db, ModuleKey::new(db, module)).iter();
    units.filter(|it| matches!(it, Unit::Default(_))).map(|it| it.core_name())
}
