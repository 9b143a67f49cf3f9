//! The binding groups of a module: the top-level bindings whose types have to be inferred.

use rustc_hash::FxHashMap;
use thunkwise_core::Name;

use crate::hir::{Expr, Global, HirDatabase, Owner, Value};
use crate::types::{GlobalKey, ModuleKey, dependency_order};

/// Groups of mutually recursive bodies, each after those that it uses.
#[derive(PartialEq, Eq)]
pub(crate) struct BindingGroups {
    pub groups: Vec<Vec<Name>>,
    positions: FxHashMap<Name, usize>,
}

/// The body that defines a value, if that body belongs to a binding group.
fn inferred_body(db: &dyn HirDatabase, value: Global) -> Option<Name> {
    match db.value(value)? {
        Value::Equations(None) => Some(value.name),
        Value::PatternBound { binding, .. } => Some(*binding),
        _ => None,
    }
}

/// The bodies of the module's own values without a signature that a body uses.
#[salsa::tracked]
fn inferred_uses<'db>(db: &'db dyn HirDatabase, key: GlobalKey<'db>) -> Vec<Name> {
    let name = key.global(db);
    let Some(body) = db.body(Owner::Body(name)).filter(|it| it.binding.is_some()) else {
        return Vec::new();
    };
    let own = |expr: &Expr| match expr {
        Expr::Global(used) if used.module == name.module => Some(*used),
        _ => None,
    };
    let mut used: Vec<Global> = body.arena.exprs.iter().filter_map(own).collect();
    used.sort_unstable();
    used.dedup();
    used.retain(|&it| {
        !matches!(db.value(it), Some(Value::PatternBound { signature: Some(_), .. }))
    });
    used.into_iter().filter_map(|it| inferred_body(db, it)).collect()
}

#[salsa::tracked]
pub(crate) fn binding_groups<'db>(db: &'db dyn HirDatabase, key: ModuleKey<'db>) -> BindingGroups {
    let module = key.module(db);
    let (mut bodies, mut numbers) = (Vec::new(), FxHashMap::default());
    for &value in db.items(module).iter().flat_map(|items| &items.values) {
        if let Some(body) = inferred_body(db, Global::new(module, value)) {
            numbers.entry(body).or_insert_with(|| {
                bodies.push(body);
                bodies.len() - 1
            });
        }
    }
    let numbers = &numbers;
    let uses = bodies.iter().enumerate().flat_map(|(user, &body)| {
        let used = inferred_uses(db, Global::new(module, body).key(db)).iter();
        used.filter_map(move |it| Some((user, *numbers.get(it)?)))
    });
    let names = |group: Vec<usize>| group.into_iter().map(|it| bodies[it]).collect::<Vec<_>>();
    let groups: Vec<_> = dependency_order(bodies.len(), uses).into_iter().map(names).collect();
    let members = groups.iter().enumerate().flat_map(|(at, it)| it.iter().map(move |&it| (it, at)));
    BindingGroups { positions: members.collect(), groups }
}

/// The bodies that are inferred together with a body or value. None if its type is declared.
pub(super) fn group_of(db: &dyn HirDatabase, name: Global) -> &[Name] {
    #[salsa::tracked(returns(deref))]
    fn group_of<'db>(db: &'db dyn HirDatabase, body: GlobalKey<'db>) -> Vec<Name> {
        let Global { module, name } = body.global(db);
        let BindingGroups { groups, positions } = binding_groups(db, ModuleKey::new(db, module));
        positions.get(&name).map(|&it| groups[it].clone()).unwrap_or_default()
    }
    let body = if db.value(name).is_some() { inferred_body(db, name) } else { Some(name.name) };
    body.map_or(&[], |body| group_of(db, name.sibling(body).key(db)))
}

/// The value that names the unit in which `value` is checked.
pub(crate) fn home(db: &dyn HirDatabase, value: Global) -> Global {
    group_of(db, value).first().map_or(value, |&first| value.sibling(first))
}
