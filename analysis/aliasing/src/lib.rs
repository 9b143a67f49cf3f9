//! Sharing inference for eager, first-order Core: may a cell be freed where a `case` takes it apart?
//!
//! The host names the alternatives that free the cell they match. [`Aliasing::conflicts`] then lists
//! every way in which a freed cell might be reached again. Reads that come before the freeing do no
//! harm, which is what sets this apart from the verdicts on lazy programs. A constructor without
//! fields is taken to have no cell.
//!
//! The program must be in normal form: arguments, fields and operands are variables or literals, a
//! `let` binds a variable or a constructor, every call is to a definition and has all its arguments,
//! and there are no casts or join points.

mod cells;
mod flow;
pub mod slots;
mod summary;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Definitions, ExprId, Name, Program, Tag, dependency_groups};

use summary::Summary;

/// The alternatives that free the cell they match, by definition and body, each with its own tag.
pub type Destructions = FxHashMap<(Name, ExprId), Tag>;

/// A way in which a freed cell may be reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// How it comes about.
    pub kind: ConflictKind,
    /// The alternative or the call that frees the cell.
    pub destruction: Tag,
    /// For a call, the place in the function that frees it.
    pub in_callee: Option<Tag>,
    /// Where the second way to the cell arises, unless one variable is freed and used.
    pub alias: Option<Tag>,
    /// The use that goes this way.
    pub later_use: Tag,
}

/// The kinds of [`Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    /// A variable is used after cells that it reaches have been freed.
    UsedAfterwards,
    /// A function frees cells of one argument that it also gets in another way.
    PassedTwice,
    /// A function frees an argument in which one cell can be reached along two paths.
    SharedWithin,
    /// The term at `later_use` is not in normal form, so nothing is known.
    NotFirstOrder,
}

/// What is known of a program whose alternatives free cells.
pub struct Aliasing<'a> {
    program: &'a Program,
    destructions: Destructions,
    /// Groups of mutually recursive definitions, callees first, each with all that it mentions.
    groups: Vec<(Vec<Name>, Vec<Name>)>,
    summaries: FxHashMap<Name, Summary>,
    conflicts: Vec<Conflict>,
}

impl<'a> Aliasing<'a> {
    /// Analyses every definition of `program`, which must pass the checker.
    pub fn new(program: &'a Program, destructions: Destructions) -> Aliasing<'a> {
        let mentions = |name| program.definition(name).map_or(Vec::new(), |it| it.body.globals());
        let names: Vec<Name> = program.definitions().iter().map(|it| it.name).collect();
        let with_mentions = |group: Vec<Name>| {
            let mentioned = group.iter().copied().flat_map(mentions).collect();
            (group, mentioned)
        };
        let groups = dependency_groups(&names, mentions).into_iter().map(with_mentions).collect();
        let (summaries, conflicts) = Default::default();
        let mut aliasing = Aliasing { program, destructions, groups, summaries, conflicts };
        for group in 0..aliasing.groups.len() {
            let found = aliasing.summarise(group);
            aliasing.conflicts.extend(found);
        }
        aliasing
    }

    /// The ways to a freed cell. If there are none, no run meets one.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// Lets more alternatives of `definition` free their cells, unless that leads to a conflict.
    /// None of them may do so already.
    pub fn try_destroying(&mut self, definition: Name, bodies: &[ExprId], tag: Tag) -> bool {
        self.destructions.extend(bodies.iter().map(|&it| ((definition, it), tag)));
        let (mut before, mut changed, mut is_safe) = (Vec::new(), FxHashSet::default(), true);
        for group in 0..self.groups.len() {
            let (members, mentioned) = &self.groups[group];
            if is_safe
                && (members.contains(&definition)
                    || mentioned.iter().any(|it| changed.contains(it)))
            {
                let start = before.len();
                before.extend(members.iter().filter_map(|it| self.summaries.remove_entry(it)));
                is_safe = self.summarise(group).is_empty();
                let differing = before[start..].iter().filter(|it| self.summaries[&it.0] != it.1);
                changed.extend(differing.map(|it| it.0));
            }
        }
        if !is_safe {
            self.summaries.extend(before);
            bodies.iter().for_each(|&it| _ = self.destructions.remove(&(definition, it)));
        }
        is_safe
    }

    /// Lets the summaries of a group grow until they hold, and gives the conflicts in it.
    fn summarise(&mut self, group: usize) -> Vec<Conflict> {
        let members = self.groups[group].0.iter().filter_map(|&it| self.program.definition(it));
        let members: Vec<_> = members.collect();
        self.summaries.extend(members.iter().map(|it| (it.name, Summary::default())));
        loop {
            let (mut conflicts, mut is_stable) = (Vec::new(), true);
            for definition in &members {
                let (summary, found) = flow::analyse(self, definition);
                conflicts.extend(found);
                is_stable &=
                    self.summaries.insert(definition.name, summary.clone()) == Some(summary);
            }
            if is_stable {
                return conflicts;
            }
        }
    }
}
