//! The instances that a module can see, indexed without resolving them.
//!
//! Note [Where an instance can be]
//!
//! ```haskell
//! instance Show Shape
//! ```
//!
//! is nearly always in the module of `Show` or in that of `Shape`, and whoever asks for it imports
//! both. Any other instance is an *orphan*. A search therefore reads two modules and the few with
//! orphans, however many the program has.

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Name, with_stack};

use super::units::{HeadSite, InstanceSite};
use super::{EntityKind, Namespace, Outline, Role, Scope, members, outline, scope};
use crate::database::Db;
use crate::hir::{Global, InstanceEntry, Owner};
use crate::modules::{imported, is_cyclic, reachable};
use crate::sources::File;

/// The instances that one module declares.
#[derive(Default, PartialEq, Eq)]
struct Instances {
    by_class: FxHashMap<Global, Vec<InstanceEntry>>,
    by_head: FxHashMap<(Global, Option<Global>), Vec<InstanceEntry>>,
    /// See Note [Where an instance can be].
    has_orphans: bool,
}

fn class_of(scope: &Scope, site: &InstanceSite) -> Option<Global> {
    scope
        .entity(Namespace::Type, site.class)
        .filter(|class| class.kind == EntityKind::Class)
        .map(|class| class.global)
}

#[salsa::tracked(returns(as_ref))]
fn declared_instances(db: &dyn Db, file: File) -> Option<Instances> {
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
        let entry = InstanceEntry { name: Global::new(outline.module, site.name), head };
        instances.by_class.entry(class).or_default().push(entry);
        instances.by_head.entry((class, head)).or_default().push(entry);
        instances.has_orphans |=
            class.module != outline.module && head.is_none_or(|head| head.module != outline.module);
    }
    Some(instances)
}

/// The modules with orphan instances among `file` and all that it imports.
#[salsa::tracked(returns(deref))]
fn orphan_modules(db: &dyn Db, file: File) -> Vec<File> {
    let imports = imported(db, file).filter(|&other| !is_cyclic(db, file, other));
    let inherited = imports.flat_map(|other| with_stack(|| orphan_modules(db, other)));
    let own = declared_instances(db, file).is_some_and(|it| it.has_orphans).then_some(&file);
    let mut seen = FxHashSet::default();
    own.into_iter().chain(inherited).copied().filter(|&it| seen.insert(it)).collect()
}

#[salsa::tracked(returns(deref))]
pub(crate) fn instances_at(
    db: &dyn Db,
    file: File,
    class: Global,
    head: Option<Global>,
) -> Vec<InstanceEntry> {
    let mut files = orphan_modules(db, file).to_vec();
    for home in [Some(class), head].into_iter().flatten() {
        let home = db.files().of_module(db, home.module);
        files.extend(home.filter(|home| !files.contains(home)));
    }
    let keys = || [(class, None)].into_iter().chain(head.map(|_| (class, head)));
    let modules = files.into_iter().filter_map(|each| declared_instances(db, each));
    modules
        .flat_map(|module| keys().filter_map(|key| module.by_head.get(&key)))
        .flatten()
        .copied()
        .collect()
}

#[salsa::tracked(returns(deref))]
pub(crate) fn visible_instances(db: &dyn Db, file: File, class: Global) -> Vec<InstanceEntry> {
    let imported = reachable(db, file).iter().filter(|&&other| other != file);
    let modules =
        [&file].into_iter().chain(imported).filter_map(|&each| declared_instances(db, each));
    modules.filter_map(|module| module.by_class.get(&class)).flatten().copied().collect()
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
