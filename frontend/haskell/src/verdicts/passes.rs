//! Running the analysis's two passes, again after each edit.
//!
//! Note [Edits go as far as they change something]
//!
//! Salsa confirms every query after every edit, and one for each group and each context would be
//! much of the work. So the latest [`Run`] is kept. Only a group whose code or whose callees'
//! summaries have changed goes to its query, and the top-down pass starts from its latest result.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashSet;
use thunkwise_analysis::Analysis;
use thunkwise_analysis::passes::{
    CallGraph, Context, Group, Inferences, Inferred, Judgement, Summary, analyze_from, resolve,
};
use thunkwise_core::Name;

use super::inference::{ByAddress, Member, Pool, infer, judge, pool};
use super::reach::Reach;
use super::roots::{Request, Roots, roots};
use super::specialized::{Specialized, original};
use crate::hir::HirDatabase;
use crate::program;
use crate::types::ModuleKey;

/// The bottom-up pass over what some roots reach.
struct BottomUp {
    pool: Pool,
    reach: Reach,
    /// By position in the graph.
    members: Vec<Member>,
}

impl BottomUp {
    fn new(db: &dyn HirDatabase, pool: &Pool, roots: &Roots) -> BottomUp {
        let reach = Reach::new(db, roots);
        let mut this = BottomUp { pool: pool.clone(), reach, members: Vec::new() };
        this.reach.graph.clone().groups().iter().for_each(|group| this.infer(db, group));
        this
    }

    fn infer(&mut self, db: &dyn HirDatabase, group: &Group) {
        let callees = group.callees.iter().map(|&it| self.members[it].callee.clone()).collect();
        let names = &self.reach.graph.names()[group.members.clone()];
        self.members.extend_from_slice(infer(db, &self.pool, names, callees));
    }

    /// See Note [Edits go as far as they change something].
    fn update(&mut self, db: &dyn HirDatabase, roots: &Roots) {
        let old_graph = self.reach.graph.clone();
        let edited: FxHashSet<Name> = self.reach.update(db, roots).into_iter().collect();
        let graph = self.reach.graph.clone();
        let mut old: Vec<_> = self.members.drain(..).map(Some).collect();
        let mut has_new_summary = vec![false; graph.names().len()];
        for group in graph.groups() {
            let is_touched = group.members.clone().any(|it| edited.contains(&graph.names()[it]))
                || group.callees.iter().any(|&it| has_new_summary[it]);
            if let Some(same) = old_graph.same_group(&graph, group).filter(|_| !is_touched) {
                self.members.extend(old[same.members.clone()].iter_mut().filter_map(Option::take));
                continue;
            }
            self.infer(db, group);
            for position in group.members.clone() {
                let before = old_graph.position(graph.names()[position]).map(|it| &old[it]);
                has_new_summary[position] = before.and_then(Option::as_ref).map(|it| &it.callee)
                    != Some(&self.members[position].callee);
            }
        }
    }

    fn graph(&self) -> &Arc<CallGraph> {
        &self.reach.graph
    }
}

/// The results of the bottom-up pass, with the queries that judge them.
struct Judging<'a>(&'a dyn HirDatabase, &'a [Member]);

impl Inferences for Judging<'_> {
    fn inferred(&self, position: usize) -> &Arc<Inferred> {
        &self.1[position].inferred.0
    }

    fn judge(&self, inferred: &Arc<Inferred>, context: &Context) -> Arc<Judgement> {
        judge(self.0, inferred, context)
    }
}

/// Both passes from one set of roots.
struct Run {
    bottom_up: BottomUp,
    analysis: Analysis,
}

impl Run {
    /// The result is the same with any `latest`, and so is what it depends on.
    fn new(db: &dyn HirDatabase, request: Request<'_>, roots: &Roots, latest: Option<Run>) -> Run {
        let pool = pool(db, request);
        let (bottom_up, earlier) = match latest.filter(|it| it.bottom_up.pool == *pool) {
            Some(Run { mut bottom_up, analysis }) => {
                bottom_up.update(db, roots);
                (bottom_up, Some(analysis))
            }
            None => (BottomUp::new(db, pool, roots), None),
        };
        let (inferences, options) = (Judging(db, &bottom_up.members), request.options(db));
        let analysis = resolve(bottom_up.graph(), &inferences, options, earlier.as_ref());
        Run { bottom_up, analysis }
    }
}

/// The latest runs on what is reached and on the rest. One that is cancelled does not come back.
#[salsa::tracked(returns(ref))]
fn latest<'db>(
    _db: &'db dyn HirDatabase,
    _request: Request<'db>,
) -> ByAddress<Mutex<Option<(Run, Run)>>> {
    ByAddress(Arc::default())
}

/// The definitions in the user's text of which no copy is among those `reached`.
fn unreached(
    db: &dyn HirDatabase,
    request: Request<'_>,
    reached: impl Iterator<Item = Name>,
) -> Roots {
    let reached: FxHashSet<Name> = reached.map(original).collect();
    let written = |&module: &Name| program::written_definitions(db, ModuleKey::new(db, module));
    let all = request.reported(db).iter().flat_map(written).copied();
    Roots { entries: Vec::new(), exports: all.filter(|it| !reached.contains(it)).collect() }
}

/// The verdicts on every definition of the files that were asked about.
#[salsa::tracked(returns(ref), no_eq)]
pub(super) fn analysis<'db>(db: &'db dyn HirDatabase, request: Request<'db>) -> Analysis {
    let (options, roots) = (request.options(db), roots(db, request));
    // Without polymorphism a function's type depends on its callers, and nothing can be kept.
    if !options.polymorphism {
        let from = |it: &Roots| analyze_from(&Specialized(db), &it.entries, &it.exports, options);
        let reached = from(roots);
        let rest = from(&unreached(db, request, reached.reached().map(|it| it.name)));
        return reached.with_unreached(rest);
    }
    let kept = || latest(db, request).0.lock().unwrap_or_else(PoisonError::into_inner);
    let (reached, rest) = kept().take().unzip();
    let reached = Run::new(db, request, roots, reached);
    let names = reached.bottom_up.graph().names().iter().copied();
    let rest = Run::new(db, request, &unreached(db, request, names), rest);
    let analysis = reached.analysis.clone().with_unreached(rest.analysis.clone());
    *kept() = Some((reached, rest));
    analysis
}

/// The summary of each of these definitions, at its own type.
pub(super) fn summaries(
    db: &dyn HirDatabase,
    request: Request<'_>,
    names: &[Name],
) -> Vec<Option<Arc<Summary>>> {
    let roots = Roots { entries: Vec::new(), exports: names.to_vec() };
    let pass = BottomUp::new(db, pool(db, request), &roots);
    let summary = |&name| Some(pass.members[pass.graph().position(name)?].callee.summary.clone());
    names.iter().map(summary).collect()
}
