//! The steps of the analysis: one query for each group, and one for each context.
//!
//! Note [Groups are keyed by what they see]
//!
//! The key of a group holds its members' names and the summaries of their callees. An edit that
//! keeps a summary leaves every caller's key, and so its result, as it was. No query waits for
//! another group's, so a chain of ten thousand calls needs no stack.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};
use thunkwise_analysis::Options;
use thunkwise_analysis::passes::{Analyzer, Context, Inferred, Judgement, Summary};
use thunkwise_core::{DataType, Definition, Definitions, Name, Type};

use super::roots::Request;
use super::specialized::Specialized;
use crate::hir::{Global, HirDatabase};
use crate::program;

/// A part of a key that stands for one value in memory, and is compared without reading it.
#[derive(Debug)]
pub(super) struct ByAddress<T>(pub Arc<T>);

impl<T> Clone for ByAddress<T> {
    fn clone(&self) -> ByAddress<T> {
        ByAddress(self.0.clone())
    }
}

impl<T> PartialEq for ByAddress<T> {
    fn eq(&self, other: &ByAddress<T>) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for ByAddress<T> {}

impl<T> Hash for ByAddress<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

/// Analyzers that have seen one set of data types.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(super) struct Pool {
    idle: ByAddress<Mutex<Vec<Analyzer>>>,
    options: Options,
}

impl Pool {
    /// An analyzer whose work is cancelled does not come back.
    fn with_analyzer<T>(&self, work: impl FnOnce(&mut Analyzer) -> T) -> T {
        let idle = || self.idle.0.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = idle().pop();
        let mut analyzer = spare.unwrap_or_else(|| Analyzer::new(self.options));
        let result = work(&mut analyzer);
        idle().push(analyzer);
        result
    }
}

#[salsa::tracked(returns(deref))]
fn data_types<'db>(db: &'db dyn HirDatabase, request: Request<'db>) -> Vec<Arc<DataType>> {
    let declared = |&module: &Name| {
        let names = db.items(module).into_iter().flat_map(|items| &items.types);
        names
            .filter_map(move |&it| program::data_type(db, Global::new(module, it).core_type_name()))
    };
    request.modules(db).iter().flat_map(declared).cloned().collect()
}

/// A new pool whenever one of the user's data types changes.
#[salsa::tracked(returns(ref))]
pub(super) fn pool<'db>(db: &'db dyn HirDatabase, request: Request<'db>) -> Pool {
    data_types(db, request);
    Pool { idle: ByAddress(Arc::default()), options: request.options(db) }
}

/// A definition's summary, hashed once for the keys of all its callers.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(super) struct Callee {
    name: Name,
    digest: u64,
    pub summary: Arc<Summary>,
}

impl Hash for Callee {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.digest);
    }
}

/// See Note [Groups are keyed by what they see].
#[salsa::interned]
struct GroupKey<'db> {
    #[returns(ref)]
    pool: Pool,
    #[returns(deref)]
    members: Vec<Name>,
    #[returns(deref)]
    callees: Vec<Callee>,
}

/// What a group may know of the program. It has its callees' types, and not their bodies.
struct View<'db> {
    all: Specialized<'db>,
    callees: FxHashMap<Name, &'db Arc<Summary>>,
}

impl Definitions for View<'_> {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        self.all.definition(name)
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        self.all.declared_type(name)
    }

    fn global_type(&self, name: Name) -> Option<Type> {
        self.callees.get(&name).map(|it| it.core_type()).or_else(|| self.all.global_type(name))
    }
}

/// What was inferred for one definition of a group.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(super) struct Member {
    pub inferred: ByAddress<Inferred>,
    pub callee: Callee,
}

pub(super) fn infer<'db>(
    db: &'db dyn HirDatabase,
    pool: &Pool,
    members: &[Name],
    callees: Vec<Callee>,
) -> &'db [Member] {
    infer_usage(db, GroupKey::new(db, pool, members, callees))
}

#[salsa::tracked(returns(deref))]
fn infer_usage<'db>(db: &'db dyn HirDatabase, key: GroupKey<'db>) -> Vec<Member> {
    let callees = key.callees(db).iter().map(|it| (it.name, &it.summary)).collect();
    let view = View { all: Specialized(db), callees };
    let members: Vec<_> = key.members(db).iter().filter_map(|&it| view.definition(it)).collect();
    let summaries = |name| view.callees.get(&name).map(|&it| it.clone());
    let all = key.pool(db).with_analyzer(|analyzer| analyzer.infer(&view, &summaries, &members));
    let with_callee = |inferred: Arc<Inferred>| {
        let (name, summary) = (inferred.name(), inferred.summary().clone());
        let digest = FxBuildHasher.hash_one((name, &summary));
        Member { inferred: ByAddress(inferred), callee: Callee { name, digest, summary } }
    };
    all.into_iter().map(with_callee).collect()
}

/// It holds all that judging reads, so after an edit salsa has nothing to verify.
#[salsa::interned]
struct ContextKey<'db> {
    #[returns(ref)]
    inferred: ByAddress<Inferred>,
    #[returns(ref)]
    context: Context,
}

#[salsa::tracked(returns(ref))]
fn judge_usage<'db>(db: &'db dyn HirDatabase, key: ContextKey<'db>) -> Arc<Judgement> {
    Arc::new(key.inferred(db).0.judge(key.context(db)))
}

pub(super) fn judge(
    db: &dyn HirDatabase,
    inferred: &Arc<Inferred>,
    context: &Context,
) -> Arc<Judgement> {
    judge_usage(db, ContextKey::new(db, ByAddress(inferred.clone()), context)).clone()
}
