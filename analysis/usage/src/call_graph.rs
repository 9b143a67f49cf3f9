//! Who mentions whom, among the definitions that some roots reach.

use std::ops::Range;

use rustc_hash::FxHashMap;
use thunkwise_core::{Definitions, Name, Verdict, dependency_groups};

/// The definitions that some roots reach, in strongly connected groups with callees first. Each
/// has a *position* in that order.
#[derive(PartialEq, Eq, Debug)]
pub struct CallGraph {
    entries: Vec<Name>,
    exports: Vec<Name>,
    names: Vec<Name>,
    positions: FxHashMap<Name, usize>,
    groups: Vec<Group>,
    /// By position, the number of the group.
    homes: Vec<usize>,
    /// By position, the callers in other groups, those nearest to the roots first.
    callers: Vec<Vec<usize>>,
}

/// Definitions that are recursive together, or one that is recursive with no other.
#[derive(PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Group {
    /// Their positions.
    pub members: Range<usize>,
    /// The positions of what they mention in other groups, each once.
    pub callees: Vec<usize>,
}

impl CallGraph {
    /// The graph from `entries`, each evaluated once, and `exports`, used in any way. `mentions`
    /// lists the globals in a definition, and gives `None` for a name that has no body. It is asked
    /// once for each name that is reached.
    pub fn new<M: AsRef<[Name]>>(
        entries: &[Name],
        exports: &[Name],
        mut mentions: impl FnMut(Name) -> Option<M>,
    ) -> CallGraph {
        let mut known = FxHashMap::default();
        let mut pending = [entries, exports].concat();
        while let Some(name) = pending.pop() {
            known.entry(name).or_insert_with(|| {
                mentions(name).inspect(|callees| pending.extend(callees.as_ref()))
            });
        }
        let mentions = |name: Name| known[&name].as_ref().map_or(&[][..], M::as_ref);
        let mut components = dependency_groups(&[entries, exports].concat(), mentions);
        components.retain(|names| known[&names[0]].is_some());

        let names = components.concat();
        let mut graph = CallGraph {
            entries: entries.to_vec(),
            exports: exports.to_vec(),
            positions: names.iter().copied().zip(0..).collect(),
            groups: Vec::with_capacity(components.len()),
            homes: Vec::with_capacity(names.len()),
            callers: vec![Vec::new(); names.len()],
            names,
        };
        components.iter().for_each(|names| graph.add_group(names, mentions));
        graph.callers.iter_mut().for_each(|callers| callers.reverse());
        graph
    }

    /// The graph of what the roots reach in `definitions`.
    pub fn of(definitions: &dyn Definitions, entries: &[Name], exports: &[Name]) -> CallGraph {
        CallGraph::new(entries, exports, |name| Some(definitions.definition(name)?.body.globals()))
    }

    fn add_group<'a>(&mut self, names: &[Name], mentions: impl Fn(Name) -> &'a [Name]) {
        let members = self.homes.len()..self.homes.len() + names.len();
        self.homes.resize(members.end, self.groups.len());
        let mut callees = Vec::new();
        for caller in members.clone() {
            let mentioned = mentions(self.names[caller]).iter();
            for &callee in mentioned.filter_map(|name| self.positions.get(name)) {
                let last = self.callers[callee].last().copied();
                if !members.contains(&callee) && last != Some(caller) {
                    callees.extend(last.is_none_or(|it| it < members.start).then_some(callee));
                    self.callers[callee].push(caller);
                }
            }
        }
        self.groups.push(Group { members, callees });
    }

    /// The name at each position.
    pub fn names(&self) -> &[Name] {
        &self.names
    }

    /// The position of the definition called `name`, if it is reached and has a body.
    pub fn position(&self, name: Name) -> Option<usize> {
        self.positions.get(&name).copied()
    }

    /// Each group comes after all that it mentions.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// The group here with the members of `group` in `other`, and as many callees.
    pub fn same_group(&self, other: &CallGraph, group: &Group) -> Option<&Group> {
        let own = &self.groups[self.homes[self.position_from(other, group.members.start)?]];
        let has_same_members =
            self.names[own.members.clone()] == other.names[group.members.clone()];
        (has_same_members && own.callees.len() == group.callees.len()).then_some(own)
    }

    /// The number of the group that holds this position.
    pub(crate) fn home(&self, position: usize) -> usize {
        self.homes[position]
    }

    /// The position here of the definition that has `position` in `other`.
    pub(crate) fn position_from(&self, other: &CallGraph, position: usize) -> Option<usize> {
        if std::ptr::eq(self, other) {
            Some(position)
        } else {
            self.position(other.names[position])
        }
    }

    /// The position of each entry and then of each export, with the demand on it.
    pub(crate) fn roots(&self) -> impl Iterator<Item = (usize, Verdict)> {
        let entries = self.entries.iter().map(|&name| (name, Verdict::ONCE));
        let exports = self.exports.iter().map(|&name| (name, Verdict::MANY));
        entries.chain(exports).filter_map(|(name, demand)| Some((self.position(name)?, demand)))
    }

    pub(crate) fn caller_names(&self, position: usize) -> impl Iterator<Item = Name> {
        self.callers[position].iter().map(|&caller| self.names[caller])
    }

    pub(crate) fn callers(&self, position: usize) -> &[usize] {
        &self.callers[position]
    }
}
