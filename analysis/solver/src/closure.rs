//! Closing one abstraction: for each variable, the constant and the inputs that reach it.
//!
//! Equal variables and cycles are collapsed with union-find, and the condensed graph is swept
//! once in topological order. Guarded flows and recursive calls then add their edges to the closed
//! graph, and only what those change is visited again.

use std::collections::VecDeque;

use ena::unify::{InPlaceUnificationTable, UnifyKey};
use petgraph::algo::TarjanScc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::abstraction::Flow;
use crate::projection::Bound;
use crate::{Abstraction, Lattice, Projection, Summary, Var};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
struct Class(u32);

impl UnifyKey for Class {
    type Value = ();

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Class {
        Class(index)
    }

    fn tag() -> &'static str {
        "Class"
    }
}

/// A solved [`Abstraction`].
#[derive(Debug)]
pub struct Solution<L> {
    pub(crate) summary: Summary<L>,
    /// The parameter that each bit of an input set stands for.
    inputs: Vec<u32>,
    outputs: Vec<u32>,
    /// The node that holds each variable's bound.
    class: Vec<u32>,
    graph: DiGraph<(), ()>,
    constants: Vec<L>,
    /// One set of inputs for each node, `words` words each.
    reached_by: Vec<u64>,
    words: usize,
    /// Guarded flows whose guard is still bottom.
    waiting: Vec<(Var, Flow)>,
    queue: VecDeque<u32>,
    queued: Vec<bool>,
}

fn node(index: u32) -> NodeIndex {
    NodeIndex::new(index as usize)
}

impl<L: Lattice> Solution<L> {
    /// Closes everything in `abstraction` but its calls.
    pub(crate) fn new(abstraction: &Abstraction<L>) -> Solution<L> {
        let with_role = |wanted: fn(crate::Role) -> bool| -> Vec<u32> {
            (0..)
                .zip(&abstraction.roles)
                .filter(|(_, role)| wanted(**role))
                .map(|it| it.0)
                .collect()
        };
        let inputs = with_role(crate::Role::is_input);
        let count = abstraction.variables as usize;
        let words = inputs.len().div_ceil(64);
        let edges = abstraction.flows.len() + abstraction.guarded.len();
        let mut solution = Solution {
            summary: Summary::empty(),
            inputs,
            outputs: with_role(crate::Role::is_output),
            class: (0..abstraction.variables).collect(),
            graph: DiGraph::with_capacity(count, edges),
            constants: vec![L::BOTTOM; count],
            reached_by: vec![0; count * words],
            words,
            waiting: abstraction.guarded.clone(),
            queue: VecDeque::new(),
            queued: vec![false; count],
        };
        let order = solution.condense(abstraction);
        for &(variable, value, _) in &abstraction.constants {
            let constant = &mut solution.constants[solution.class[variable.index()] as usize];
            *constant = constant.join(value);
        }
        for (bit, &input) in solution.inputs.iter().enumerate() {
            let class = solution.class[input as usize] as usize;
            solution.reached_by[class * words + bit / 64] |= 1 << (bit % 64);
        }
        for &from in order.iter().rev() {
            if !solution.is_bottom(Var(from)) {
                solution.pass_on(from, |_, _| ());
            }
        }
        solution
    }

    /// Builds the graph and collapses its cycles. Gives the nodes, sinks first.
    fn condense(&mut self, abstraction: &Abstraction<L>) -> Vec<u32> {
        let count = abstraction.variables as usize;
        let mut classes = InPlaceUnificationTable::<Class>::new();
        let mut merge = |left: u32, right: u32| {
            while classes.len() <= left.max(right) as usize {
                classes.new_key(());
            }
            classes.union(Class(left), Class(right));
        };
        let graph = &mut self.graph;
        (0..count).for_each(|_| _ = graph.add_node(()));
        for flow in abstraction.flows.iter().chain(&abstraction.equalities) {
            graph.add_edge(node(flow.from.0), node(flow.to.0), ());
        }
        for flow in &abstraction.equalities {
            graph.add_edge(node(flow.to.0), node(flow.from.0), ());
        }
        let mut order = Vec::with_capacity(count);
        // The search recurses once for each node of a path.
        let stack = 64 * 1024 + 512 * count;
        stacker::maybe_grow(stack, stack, || {
            TarjanScc::new().run(&*graph, |component| {
                order.push(component[0].index() as u32);
                for member in &component[1..] {
                    merge(component[0].index() as u32, member.index() as u32);
                }
            });
        });
        for variable in 0..classes.len() as u32 {
            let class = classes.find(Class(variable)).0;
            self.class[variable as usize] = class;
            let mut successors = graph.neighbors(node(variable)).detach();
            while let Some(to) = successors.next_node(graph).filter(|_| class != variable) {
                graph.add_edge(node(class), to, ());
            }
        }
        order.iter_mut().for_each(|first| *first = self.class[*first as usize]);
        order
    }

    /// Whether `variable` is bottom whatever the inputs are.
    pub fn is_bottom(&self, variable: Var) -> bool {
        let class = self.class[variable.index()];
        self.constants[class as usize] == L::BOTTOM && self.set(class).iter().all(|&word| word == 0)
    }

    fn set(&self, class: u32) -> &[u64] {
        &self.reached_by[class as usize * self.words..][..self.words]
    }

    /// Joins the bound of `from` into that of `to`, and says whether that changed it.
    fn raise(&mut self, from: u32, to: u32) -> bool {
        let (from, to) = (from as usize, to as usize);
        let constant = self.constants[to].join(self.constants[from]);
        let mut changed = std::mem::replace(&mut self.constants[to], constant) != constant;
        for word in 0..self.words {
            let more = self.reached_by[from * self.words + word];
            let have = &mut self.reached_by[to * self.words + word];
            changed |= more & !*have != 0;
            *have |= more;
        }
        changed
    }

    fn pass_on(&mut self, from: u32, on_change: impl Fn(&mut Self, u32)) {
        let mut successors = self.graph.neighbors(node(from)).detach();
        while let Some(to) = successors.next_node(&self.graph) {
            let to = self.class[to.index()];
            if self.raise(from, to) {
                on_change(self, to);
            }
        }
    }

    fn enqueue(&mut self, class: u32) {
        if !std::mem::replace(&mut self.queued[class as usize], true) {
            self.queue.push_back(class);
        }
    }

    fn add_flow(&mut self, from: Var, to: Var) {
        let (from, to) = (self.class[from.index()], self.class[to.index()]);
        self.graph.add_edge(node(from), node(to), ());
        if self.raise(from, to) {
            self.enqueue(to);
        }
    }

    fn add_variable(&mut self, constant: L) -> Var {
        let index = self.graph.add_node(()).index() as u32;
        self.class.push(index);
        self.constants.push(constant);
        self.reached_by.resize(self.reached_by.len() + self.words, 0);
        self.queued.push(false);
        Var(index)
    }

    /// Adds what a callee's `summary` says about `arguments`.
    pub(crate) fn add_call(&mut self, summary: &Summary<L>, arguments: &[Var]) {
        for (bound, outputs) in summary.rules() {
            let hub = self.add_variable(bound.constant);
            bound.inputs.iter().for_each(|&input| self.add_flow(arguments[input as usize], hub));
            outputs.iter().for_each(|&output| self.add_flow(hub, arguments[output as usize]));
        }
    }

    /// Carries all changes through, and gives the summary as it then stands.
    pub(crate) fn settle(&mut self) -> Summary<L> {
        loop {
            while let Some(class) = self.queue.pop_front() {
                self.queued[class as usize] = false;
                self.pass_on(class, Self::enqueue);
            }
            let mut waiting = std::mem::take(&mut self.waiting);
            let before = waiting.len();
            waiting.retain(|&(guard, flow)| {
                self.is_bottom(guard) || {
                    self.add_flow(flow.from, flow.to);
                    false
                }
            });
            self.waiting = waiting;
            if self.waiting.len() == before {
                let outputs = self.project(self.outputs.iter().map(|&output| Var(output)));
                return Summary::new(&self.outputs, outputs);
            }
        }
    }

    /// What callers need to know.
    pub fn summary(&self) -> &Summary<L> {
        &self.summary
    }

    /// Keeps `variables`, in order, as functions of the inputs.
    pub fn project(&self, variables: impl IntoIterator<Item = Var>) -> Projection<L> {
        let mut bounds = Vec::new();
        let mut known = FxHashMap::default();
        let bound_of = |variable: Var| {
            let class = self.class[variable.index()];
            let constant = self.constants[class as usize];
            let set = if constant.is_top() { &[] } else { self.set(class) };
            *known.entry((constant, set)).or_insert_with(|| {
                bounds.push(Bound { constant, inputs: self.members(set) });
                bounds.len() as u32 - 1
            })
        };
        let bound_of = variables.into_iter().map(bound_of).collect();
        Projection { bounds, bound_of }
    }

    fn members(&self, set: &[u64]) -> Box<[u32]> {
        let mut members = Vec::with_capacity(set.iter().map(|it| it.count_ones() as usize).sum());
        for (index, &word) in set.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                members.push(self.inputs[index * 64 + rest.trailing_zeros() as usize]);
                rest &= rest - 1;
            }
        }
        members.into()
    }
}
