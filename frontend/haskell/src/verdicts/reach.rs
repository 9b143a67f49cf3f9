//! The definitions that some roots reach, and their call graph.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_analysis::passes::CallGraph;
use thunkwise_core::Name;

use super::roots::Roots;
use super::specialized::{Analysable, specialized};
use crate::hir::HirDatabase;

pub(super) struct Reach {
    roots: Roots,
    /// Every name that is met, each after one that mentions it, with its definition if it has one.
    met: Vec<(Name, Option<Analysable>)>,
    pub graph: Arc<CallGraph>,
}

impl Reach {
    pub fn new(db: &dyn HirDatabase, roots: &Roots) -> Reach {
        Reach::after(db, roots, FxHashMap::default(), &mut Vec::new())
    }

    /// Adds to `changed` the names whose definitions are not those that were met `earlier`.
    fn after(
        db: &dyn HirDatabase,
        roots: &Roots,
        mut earlier: FxHashMap<Name, Option<Analysable>>,
        changed: &mut Vec<Name>,
    ) -> Reach {
        let mut met = Vec::with_capacity(earlier.len());
        let graph = CallGraph::new(&roots.entries, &roots.exports, |name| {
            let now = specialized(db, name);
            let kept = earlier.remove(&name).filter(|then| is_same(then.as_ref(), now));
            changed.extend(kept.is_none().then_some(name));
            met.push((name, kept.unwrap_or_else(|| now.cloned())));
            now.map(|it| &*it.mentions)
        });
        Reach { roots: roots.clone(), met, graph: Arc::new(graph) }
    }

    /// Brings it up to date, and gives the names whose definitions are new or have changed.
    pub fn update(&mut self, db: &dyn HirDatabase, roots: &Roots) -> Vec<Name> {
        let mut changed = Vec::new();
        if self.roots != *roots || !self.update_bodies(db, &mut changed) {
            *self = Reach::after(db, roots, self.met.drain(..).collect(), &mut changed);
        }
        changed
    }

    /// Stops and gives `false` where the graph has changed: what comes later may not be reached.
    fn update_bodies(&mut self, db: &dyn HirDatabase, changed: &mut Vec<Name>) -> bool {
        for (name, then) in &mut self.met {
            let now = specialized(db, *name);
            if !is_same(then.as_ref(), now) {
                if then.as_ref().map(|it| &it.mentions) != now.map(|it| &it.mentions) {
                    return false;
                }
                *then = now.cloned();
                changed.push(*name);
            }
        }
        true
    }
}

fn is_same(then: Option<&Analysable>, now: Option<&Analysable>) -> bool {
    then.map(|it| Arc::as_ptr(&it.definition)) == now.map(|it| Arc::as_ptr(&it.definition))
}
