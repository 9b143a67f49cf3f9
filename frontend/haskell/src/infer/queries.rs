//! Inference and lowering as queries, one for each [`Unit`].
//!
//! Note [Restricted bindings at top level]
//!
//! The monomorphism restriction can leave a top-level type to be settled by uses anywhere in the
//! module:
//!
//! ```haskell
//! size = 10
//! main = print (take size "abc")     -- so size is an Int
//! ```
//!
//! Each unit is first checked alone. One that ends with such a type, or uses a value that has one,
//! is *tied*. All tied units of a module are then checked in one query. The others, which is all of
//! them in most modules, depend on nothing but the types of what they use.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Definition, Name, with_stack};

use super::definition::{Content, Output};
use super::{Checker, home};
use crate::hir::{Global, HirDatabase, Node};
use crate::lower::{self, Lowerer};
use crate::program::checked_units;
use crate::types::{Fault, GlobalKey, ModuleKey, Ty, TypeError};
use crate::unit::Unit;

/// The outcome for a unit, or for all tied units of a module.
#[derive(Default, PartialEq, Eq)]
pub(crate) struct Checked {
    definitions: FxHashMap<Name, (Ty, Arc<Definition>)>,
    /// The definitions that stand for unknown code.
    pub broken: Vec<Name>,
    pub errors: Vec<TypeError>,
}

impl Checked {
    pub fn definition(&self, name: Name) -> Option<&Arc<Definition>> {
        self.definitions.get(&name).map(|it| &it.1)
    }

    fn type_of(&self, value: Global) -> Ty {
        let found = self.definitions.get(&value.core_name());
        found.map_or_else(Ty::anything, |it| it.0.clone())
    }
}

#[salsa::interned(revisions = usize::MAX)]
struct UnitKey<'db> {
    #[returns(copy)]
    unit: Unit,
}

/// The definitions and mistakes of a unit, perhaps among those of others.
pub(crate) fn checked(db: &dyn HirDatabase, unit: Unit) -> &Checked {
    alone(db, unit).unwrap_or_else(|| check_tied(db, ModuleKey::new(db, unit.module())))
}

/// The outcome for a unit, unless it is tied.
pub(crate) fn alone(db: &dyn HirDatabase, unit: Unit) -> Option<&Checked> {
    // A chain of definitions without signatures is a chain of queries.
    with_stack(|| check_unit(db, UnitKey::new(db, unit)))
}

/// `None` if the unit is tied.
#[salsa::tracked(returns(as_ref))]
fn check_unit<'db>(db: &'db dyn HirDatabase, key: UnitKey<'db>) -> Option<Checked> {
    let unit = key.unit(db);
    either_scoping(db, unit.module(), |mut checker| {
        let outputs = checker.unit(unit);
        let is_open = |it: &Output| checker.resolve(&checker.type_of(it.var)).has_metas();
        (!outputs.iter().any(is_open) && !checker.is_tied).then(|| checker.finish(outputs))
    })
}

/// Where nothing says whether type variables are scoped, code is accepted if it is right either way.
fn either_scoping<'db>(
    db: &'db dyn HirDatabase,
    module: Name,
    check: impl Fn(Checker<'db>) -> Option<Checked>,
) -> Option<Checked> {
    let scoped = check(Checker::new(db, module))?;
    if scoped.errors.is_empty() || !db.options(module).may_be_unscoped {
        return Some(scoped);
    }
    let mut checker = Checker::new(db, module);
    checker.options.scoped_type_variables = false;
    check(checker).filter(|it| it.errors.is_empty()).or(Some(scoped))
}

#[salsa::tracked]
fn check_tied<'db>(db: &'db dyn HirDatabase, key: ModuleKey<'db>) -> Checked {
    let checked = either_scoping(db, key.module(db), |mut checker| {
        let tied = checked_units(db, key).iter().filter(|&&unit| alone(db, unit).is_none());
        let outputs = tied.flat_map(|&unit| checker.unit(unit)).collect();
        Some(checker.finish(outputs))
    });
    checked.unwrap_or_default()
}

/// The inferred type of a value, unless it is tied.
#[salsa::tracked(returns(as_ref))]
pub(super) fn type_when_alone<'db>(db: &'db dyn HirDatabase, key: GlobalKey<'db>) -> Option<Ty> {
    let value = key.global(db);
    Some(alone(db, Unit::Value(home(db, value)))?.type_of(value))
}

/// The inferred type of a value, as other modules see it.
#[salsa::tracked]
pub(super) fn final_type<'db>(db: &'db dyn HirDatabase, key: GlobalKey<'db>) -> Ty {
    let value = key.global(db);
    checked(db, Unit::Value(home(db, value))).type_of(value)
}

impl Checker<'_> {
    /// Where two types differ, the instances that seem to be missing mostly follow from that.
    fn drop_consequences(&mut self) {
        let mismatches = self.errors.iter().filter(|it| it.fault == Fault::Mismatch);
        let owners: FxHashSet<_> = mismatches.map(|it| it.place.owner).collect();
        self.errors
            .retain(|it| it.fault != Fault::MissingInstance || !owners.contains(&it.place.owner));
    }

    fn finish(mut self, outputs: Vec<Output>) -> Checked {
        self.solve_all();
        self.drop_consequences();
        let types: Vec<Ty> = outputs.iter().map(|it| self.settled_type(it)).collect();
        let mut lowerer = Lowerer::new(self.db, self.module, &self.tree, &mut self.metas);
        let (mut definitions, mut failed) = (FxHashMap::default(), FxHashSet::default());
        let mut broken = Vec::new();
        for (Output { owner, var, content, inline }, ty) in outputs.into_iter().zip(types) {
            let core_type = lower::declared_type(&ty);
            let mut fail = |fault, message| {
                if failed.insert(owner) {
                    self.errors.push(TypeError::new(owner, Node::Whole, fault, message));
                }
            };
            let body = match content {
                _ if self.broken.contains(&owner) => None,
                Content::Term(term) => {
                    lowerer.body(term).inspect_err(|_| fail(Fault::Limit, Ty::too_large())).ok()
                }
                Content::Primitive(entity) => lower::primitive(entity, &core_type)
                    .map_err(|message| fail(Fault::Declaration, message))
                    .ok(),
                Content::Broken => None,
            };
            let inline = inline && body.is_some();
            let var = &self.tree[var];
            broken.extend(body.is_none().then_some(var.name));
            let body =
                body.unwrap_or_else(|| lower::opaque(self.db, var.name, owner, core_type.clone()));
            let mut definition = Definition::new(var.name, core_type, body).with_tag(var.tag);
            definition.inline = inline;
            definitions.insert(var.name, (ty, Arc::new(definition)));
        }
        Checked { definitions, broken, errors: self.errors }
    }
}
