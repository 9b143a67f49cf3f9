//! The analysis's two passes, as one query for each group and one for each context.
//!
//! Note [Groups are keyed by what they see]
//!
//! The key of a group holds its members' names and the summaries of their callees. An edit that
//! keeps a summary leaves every caller's key, and so its result, as it was. No query waits for
//! another group's, so a chain of ten thousand calls needs no stack.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use thunkwise_analysis::passes::{
    Analyzer, Context, Inferences, Inferred, Judgement, Summary, analyze_from, resolve,
};
use thunkwise_analysis::{Analysis, Options};
use thunkwise_core::{DataType, Definition, Definitions, Name, Type, dependency_groups};

use super::roots::{Request, Roots, roots};
use super::specialized::{CopyKey, Specialized, mentions, original};
use crate::hir::{Global, HirDatabase};
use crate::program;
use crate::types::ModuleKey;

/// A part of a key that stands for one value in memory, and is compared without reading it.
#[derive(Debug)]
struct ByAddress<T>(Arc<T>);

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
struct Pool {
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
fn pool<'db>(db: &'db dyn HirDatabase, request: Request<'db>) -> Pool {
    data_types(db, request);
    Pool { idle: ByAddress(Arc::default()), options: request.options(db) }
}

/// A definition's summary, hashed once for the keys of all its callers.
#[derive(Clone, PartialEq, Eq, Debug)]
struct Callee {
    name: Name,
    digest: u64,
    summary: Arc<Summary>,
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

#[salsa::interned]
struct RootsKey<'db> {
    #[returns(deref)]
    names: Vec<Name>,
}

/// The groups that some roots reach, callees first, and what each mentions.
#[derive(PartialEq, Eq, Debug)]
struct Groups {
    members: Vec<Vec<Name>>,
    mentions: Vec<Vec<Name>>,
}

#[salsa::tracked(returns(ref))]
fn groups<'db>(db: &'db dyn HirDatabase, key: RootsKey<'db>) -> Groups {
    let mut known = FxHashMap::default();
    let members = dependency_groups(key.names(db), |name| {
        *known.entry(name).or_insert(mentions(db, CopyKey::new(db, name)))
    });
    let mentioned = |group: &Vec<Name>| {
        let mut seen: FxHashSet<Name> = group.iter().copied().collect();
        group.iter().flat_map(|it| known[it]).copied().filter(|&it| seen.insert(it)).collect()
    };
    Groups { mentions: members.iter().map(mentioned).collect(), members }
}

/// The bottom-up pass over some groups.
struct BottomUp<'db> {
    db: &'db dyn HirDatabase,
    members: FxHashMap<Name, &'db Member>,
}

#[derive(PartialEq, Eq, Debug)]
struct Member {
    inferred: ByAddress<Inferred>,
    callee: Callee,
}

impl<'db> BottomUp<'db> {
    fn run(db: &'db dyn HirDatabase, request: Request<'db>, groups: &Groups) -> BottomUp<'db> {
        let pool = pool(db, request);
        let mut members: FxHashMap<Name, &'db Member> =
            FxHashMap::with_capacity_and_hasher(groups.members.len(), FxBuildHasher);
        for (names, mentioned) in groups.members.iter().zip(&groups.mentions) {
            let callees = mentioned.iter().filter_map(|it| Some(members.get(it)?.callee.clone()));
            let group = GroupKey::new(db, pool, names, callees.collect::<Vec<_>>());
            members.extend(infer_usage(db, group).iter().map(|it| (it.callee.name, it)));
        }
        BottomUp { db, members }
    }
}

impl Inferences for BottomUp<'_> {
    fn inferred(&self, name: Name) -> Option<Arc<Inferred>> {
        self.members.get(&name).map(|member| member.inferred.0.clone())
    }

    fn judge(&self, inferred: &Inferred, context: &Context) -> Arc<Judgement> {
        let inferred = &self.members[&inferred.name()].inferred;
        judge_usage(self.db, ContextKey::new(self.db, inferred, context)).clone()
    }
}

fn analyze<'db>(db: &'db dyn HirDatabase, request: Request<'db>, roots: &Roots) -> Analysis {
    let options = request.options(db);
    // Without polymorphism a function's type depends on its callers, and nothing can be kept.
    if !options.polymorphism {
        return analyze_from(&Specialized(db), &roots.entries, &roots.exports, options);
    }
    let groups = groups(db, RootsKey::new(db, roots.all()));
    let inferred = BottomUp::run(db, request, groups);
    resolve(&inferred, &groups.members, &roots.entries, &roots.exports, options)
}

/// The definitions in the user's text of which no copy is reached.
#[salsa::tracked(returns(ref))]
fn unreached<'db>(db: &'db dyn HirDatabase, request: Request<'db>) -> Roots {
    let groups = groups(db, RootsKey::new(db, roots(db, request).all()));
    let reached: FxHashSet<Name> =
        groups.members.iter().flatten().map(|&it| original(it)).collect();
    let defined = |&module: &Name| program::source_definitions(db, ModuleKey::new(db, module));
    let all = request.reported(db).iter().flat_map(defined);
    Roots {
        entries: Vec::new(),
        exports: all.copied().filter(|it| !reached.contains(it)).collect(),
    }
}

/// The verdicts on every definition of the files that were asked about.
#[salsa::tracked(returns(ref), no_eq)]
pub(super) fn analysis<'db>(db: &'db dyn HirDatabase, request: Request<'db>) -> Analysis {
    analyze(db, request, roots(db, request)).with_unreached(analyze(
        db,
        request,
        unreached(db, request),
    ))
}

/// The summary of each of these definitions, at its own type.
pub(super) fn summaries<'db>(
    db: &'db dyn HirDatabase,
    request: Request<'db>,
    names: &[Name],
) -> Vec<Option<Arc<Summary>>> {
    let inferred = BottomUp::run(db, request, groups(db, RootsKey::new(db, names)));
    names.iter().map(|name| Some(inferred.members.get(name)?.callee.summary.clone())).collect()
}
