//! Generated programs as a proptest strategy.

use std::collections::BTreeSet;

use proptest::prelude::{Strategy, any};
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;

use super::{Generated, generate};

#[derive(Debug)]
pub(super) struct Programs;

/// Tries to prune each subterm in turn, parents first.
pub(super) struct Pruning {
    seed: u64,
    pruned: BTreeSet<u64>,
    tried: BTreeSet<u64>,
    latest: Option<u64>,
}

impl Strategy for Programs {
    type Tree = Pruning;
    type Value = Generated;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let seed = any::<u64>().new_tree(runner)?.current();
        Ok(Pruning { seed, pruned: BTreeSet::new(), tried: BTreeSet::new(), latest: None })
    }
}

impl ValueTree for Pruning {
    type Value = Generated;

    fn current(&self) -> Generated {
        generate(self.seed, &self.pruned).0
    }

    fn simplify(&mut self) -> bool {
        let (_, grown) = generate(self.seed, &self.pruned);
        self.latest = grown.into_iter().find(|&subterm| self.tried.insert(subterm));
        self.pruned.extend(self.latest);
        self.latest.is_some()
    }

    fn complicate(&mut self) -> bool {
        self.latest.take().is_some_and(|subterm| self.pruned.remove(&subterm))
    }
}
