//! The instances that a module can see, indexed without resolving them.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::Name;

use super::units::{HeadSite, InstanceSite};
use super::{EntityKind, Namespace, Outline, Role, Scope, members, outline, scope};
use crate::database::Db;
use crate::hir::{Global, InstanceEntry, Owner};
use crate::modules::reachable;
use crate::sources::File;

/// Instances by class.
type Instances = FxHashMap<Global, Vec<InstanceEntry>>;

fn class_of(scope: &Scope, site: &InstanceSite) -> Option<Global> {
    scope
        .entity(Namespace::Type, site.class)
        .filter(|class| class.kind == EntityKind::Class)
        .map(|class| class.global)
}

#[salsa::tracked]
fn declared_instances(db: &dyn Db, file: File) -> Option<Arc<Instances>> {
    let outline = Some(outline(db, file)).filter(|outline| !outline.instances.is_empty())?;
    let scope = scope(db, file);
    let mut instances = Instances::default();
    for site in &outline.instances {
        let Some(class) = class_of(scope, site) else { continue };
        let head = match site.head {
            HeadSite::Known(ty) => Some(ty),
            HeadSite::Named(path) => match scope.entity(Namespace::Type, path) {
                Some(ty) => (ty.kind == EntityKind::Data).then_some(ty.global),
                // Nothing can ask for it, and it must not pass for an instance at every type.
                None => continue,
            },
            HeadSite::Other => None,
        };
        instances
            .entry(class)
            .or_default()
            .push(InstanceEntry { name: Global::new(outline.module, site.name), head });
    }
    Some(Arc::new(instances))
}

#[salsa::tracked(returns(deref))]
fn reachable_instances(db: &dyn Db, file: File) -> Vec<Arc<Instances>> {
    let imported = reachable(db, file).iter().filter(|&&other| other != file);
    [&file]
        .into_iter()
        .chain(imported)
        .filter_map(|&each| declared_instances(db, each).clone())
        .collect()
}

#[salsa::tracked(returns(deref))]
pub(crate) fn visible_instances(db: &dyn Db, file: File, class: Global) -> Vec<InstanceEntry> {
    reachable_instances(db, file)
        .iter()
        .filter_map(|instances| instances.get(&class))
        .flatten()
        .copied()
        .collect()
}

/// The names that an instance defines and its class does not declare, each with whether that is
/// certain. If the class is unknown, that is all of them.
pub(super) fn foreign_methods(
    db: &dyn Db,
    outline: &Outline,
    scope: &Scope,
    site: &InstanceSite,
) -> Vec<(Name, bool)> {
    let unit = outline.unit(Owner::Instance(Global::new(outline.module, site.name)));
    let Some(Role::Instance(defined)) = unit.map(|unit| &unit.role) else { return Vec::new() };
    let class = class_of(scope, site);
    let (mut methods, mut doubtful) = (FxHashSet::default(), FxHashSet::default());
    for member in class.into_iter().flat_map(|class| members(db, class)) {
        if member.is_doubtful() { &mut doubtful } else { &mut methods }.insert(member.global.name);
    }
    let foreign = defined.iter().filter(|&name| !methods.contains(name));
    foreign.map(|&name| (name, class.is_some() && !doubtful.contains(&name))).collect()
}

/// Whether type inference cannot reach some of an instance's methods. The instance then counts as a
/// broken value too, so that what those mention is not taken for unused.
pub(super) fn is_unusable(
    db: &dyn Db,
    outline: &Outline,
    scope: &Scope,
    site: &InstanceSite,
) -> bool {
    let has_unknown_head =
        matches!(site.head, HeadSite::Named(path) if scope.entity(Namespace::Type, path).is_none());
    site.text.is_some()
        && (has_unknown_head || !foreign_methods(db, outline, scope, site).is_empty())
}
