//! Telling the callers of a function apart.
//!
//! A small group of functions is analysed afresh at each mention from outside the group, so that
//! one caller's shared list does not spoil `map` for the others. Any other group has one *common*
//! instance.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_core::{
    BinderId, Definition, Definitions, Expr, ExprId, Name, Program, Tag, dependency_groups,
};

use super::flow::{CellId, Edge, Flow, Node};
use super::reason::{Cause, SharingStepKind};
use super::rules;
use crate::analysis::clone_name;

/// The most terms in a group that is copied, with those of the copies that it needs in turn.
const LARGEST_COPY: usize = 400;
/// All copies together have at most this many terms for each of the program, plus [`BASE_BUDGET`].
const GROWTH: usize = 4;
const BASE_BUDGET: usize = 20_000;

/// An alternative whose pattern has fields.
pub(super) struct Alternative {
    pub body: ExprId,
    pub binder: BinderId,
    pub constructor: u32,
    pub tag: Tag,
    pub scrutinee: Node,
    /// Where the body refers to the cell, if it does.
    pub kept_at: Option<Tag>,
}

/// One definition in one instance of its group.
pub(super) struct Member {
    pub definition: Arc<Definition>,
    pub alternatives: Vec<Alternative>,
    pub allocations: Vec<(ExprId, CellId)>,
    /// Each mention of a definition, with the instance that serves it and its place in there.
    mentions: Vec<(ExprId, usize, usize)>,
}

struct Instance {
    group: usize,
    /// The first of the nodes that hold the values of its members.
    values: Node,
    members: Vec<Member>,
}

struct Group {
    definitions: Vec<Arc<Definition>>,
    size: usize,
    /// The size of a copy with all that it copies, if the group may be copied.
    copy_size: Option<usize>,
    common: Option<usize>,
}

pub(super) struct Instances {
    /// Callees come first.
    groups: Vec<Group>,
    /// The group of each definition, and its place in there.
    places: FxHashMap<Name, (usize, usize)>,
    all: Vec<Instance>,
    budget: usize,
}

fn is_function(Definition { body, .. }: &Definition) -> bool {
    matches!(body[body.erased(body.root())], Expr::Lambda { .. })
}

impl Instances {
    /// Adds to `flow` all that the roots of `program` reach.
    pub fn of(program: &Program, flow: &mut Flow) -> Instances {
        let mut roots: Vec<Name> = program.entry.iter().chain(&program.exports).copied().collect();
        if roots.is_empty() {
            roots.extend(program.definitions().iter().map(|definition| definition.name));
        }
        let (groups, places, all) = Default::default();
        let mut this = Instances { groups, places, all, budget: BASE_BUDGET };
        let mentions = |name| program.definition(name).map_or(Vec::new(), |it| it.body.globals());
        for names in dependency_groups(&roots, mentions) {
            this.add_group(names.into_iter().filter_map(|it| program.definition(it)).collect());
        }
        for root in roots {
            let Some(&(group, place)) = this.places.get(&root) else { continue };
            let instance = this.common(group, flow);
            flow.connect(this.all[instance].values.offset(place), Edge::Move(Node::OUTSIDE));
        }
        let mut next = 0;
        while next < this.all.len() {
            this.generate(next, flow);
            next += 1;
        }
        this
    }

    fn add_group(&mut self, definitions: Vec<Arc<Definition>>) {
        let (mut size, mut copied) = (0, 0);
        for Definition { body, .. } in definitions.iter().map(Arc::as_ref) {
            for expr in body.descendants(body.root()) {
                size += 1;
                if let Expr::Global(name) = body[expr]
                    && let Some(&(group, _)) = self.places.get(&name)
                {
                    copied += self.groups[group].copy_size.unwrap_or(0);
                }
            }
        }
        let is_copied =
            size + copied <= LARGEST_COPY && definitions.iter().all(|it| is_function(it));
        let group = self.groups.len();
        self.places.extend(definitions.iter().enumerate().map(|(at, it)| (it.name, (group, at))));
        self.budget += GROWTH * size;
        let copy_size = is_copied.then_some(size + copied);
        self.groups.push(Group { definitions, size, copy_size, common: None });
    }

    fn fresh(&mut self, group: usize, flow: &mut Flow) -> usize {
        let values = flow.nodes(self.groups[group].definitions.len());
        self.all.push(Instance { group, values, members: Vec::new() });
        self.all.len() - 1
    }

    fn common(&mut self, group: usize, flow: &mut Flow) -> usize {
        let instance = self.groups[group].common.unwrap_or_else(|| self.fresh(group, flow));
        *self.groups[group].common.insert(instance)
    }

    /// The instance of `group` for a mention in the instance `caller`.
    fn serve(&mut self, group: usize, caller: usize, flow: &mut Flow) -> usize {
        let Group { size, copy_size, .. } = self.groups[group];
        if group == self.all[caller].group {
            caller
        } else if copy_size.is_some() && size <= self.budget {
            self.budget -= size;
            self.fresh(group, flow)
        } else {
            self.common(group, flow)
        }
    }

    fn generate(&mut self, instance: usize, flow: &mut Flow) {
        let Instance { group, values, .. } = self.all[instance];
        for (place, definition) in self.groups[group].definitions.clone().into_iter().enumerate() {
            let mut root = values.offset(place);
            // A constant is held by the program itself. A function captures nothing.
            if !is_function(&definition) {
                let cause = Cause::new(SharingStepKind::Constant(definition.name), definition.tag);
                let value = std::mem::replace(&mut root, flow.nodes(1));
                flow.connect(root, Edge::Share(value, cause));
            }
            let (alternatives, allocations, mentions) = Default::default();
            let mut member = Member { definition, alternatives, allocations, mentions };
            let mut mentions = Vec::new();
            rules::generate(flow, &mut member, root, &mut |flow, expr, name| {
                let &(group, place) = self.places.get(&name)?;
                let callee = self.serve(group, instance, flow);
                mentions.push((expr, callee, place));
                Some(self.all[callee].values.offset(place))
            });
            self.all[instance].members.push(Member { mentions, ..member });
        }
    }

    pub fn members(&self) -> impl Iterator<Item = &Member> {
        self.all.iter().flat_map(|instance| &instance.members)
    }

    /// Gives `program` one copy of a group for all the instances that agree on `verdicts` and on
    /// the copies that they call. Also gives the name of each of the [`Self::members`] there.
    pub fn separate(
        &self,
        program: &Program,
        verdicts: impl Fn(&Member) -> Vec<bool>,
    ) -> (Program, Vec<Name>) {
        let mut order: Vec<usize> = (0..self.all.len()).collect();
        order.sort_by_key(|&it| {
            (self.all[it].group, self.groups[self.all[it].group].common != Some(it))
        });
        let (mut result, mut names) = (program.clone(), vec![Vec::new(); self.all.len()]);
        for instances in order.chunk_by(|&a, &b| self.all[a].group == self.all[b].group) {
            let mut copies: FxHashMap<_, usize> = FxHashMap::default();
            for &instance in instances {
                let members = &self.all[instance].members;
                let outward =
                    members.iter().flat_map(|it| &it.mentions).filter(|it| it.1 != instance);
                let callees: Vec<Name> = outward.map(|it| names[it.1][it.2]).collect();
                let key = (members.iter().flat_map(&verdicts).collect::<Vec<_>>(), callees);
                if let Some(&same) = copies.get(&key) {
                    names[instance] = names[same].clone();
                    continue;
                }
                let name = |it: &Member| copy_name(&result, it.definition.name, copies.len());
                names[instance] = members.iter().map(name).collect();
                copies.insert(key, instance);
                for (member, &name) in members.iter().zip(&names[instance]) {
                    let mut copy = Definition::clone(&member.definition);
                    copy.name = name;
                    for &(expr, callee, place) in &member.mentions {
                        copy.body.replace(expr, Expr::Global(names[callee][place]));
                    }
                    result.define(copy);
                }
            }
        }
        (result, names.concat())
    }
}

/// The first copy keeps the name.
fn copy_name(program: &Program, name: Name, number: usize) -> Name {
    if number == 0 { name } else { clone_name(name, number, |it| program.definition(it).is_some()) }
}
