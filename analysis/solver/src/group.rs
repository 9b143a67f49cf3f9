//! Solving abstractions that call each other.

use std::collections::BTreeSet;

use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Abstraction, Lattice, Solution};

/// The least solution of each abstraction. They may call each other and themselves; only those
/// on a cycle of calls are visited more than once.
///
/// # Panics
///
/// If a call names no abstraction of the slice or has too few arguments, or if a variable is used
/// in an abstraction that did not make it.
pub fn solve<L: Lattice>(abstractions: &[Abstraction<L>]) -> Vec<Solution<L>> {
    let mut solutions: Vec<_> = abstractions.iter().map(Solution::new).collect();
    let mut calls_to = vec![Vec::new(); abstractions.len()];
    let mut call_graph = DiGraph::<(), ()>::new();
    abstractions.iter().for_each(|_| _ = call_graph.add_node(()));
    for (caller, abstraction) in abstractions.iter().enumerate() {
        for call in &abstraction.calls {
            calls_to[call.callee].push((caller, &call.arguments));
            call_graph.add_edge(NodeIndex::new(caller), NodeIndex::new(call.callee), ());
        }
    }

    // Callees come first, so a summary is final before any caller outside its cycle is settled.
    let components = petgraph::algo::kosaraju_scc(&call_graph);
    let order: Vec<usize> = components.iter().flatten().map(|member| member.index()).collect();
    let mut rank = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &member)| rank[member] = position);
    let mut unsettled: BTreeSet<usize> = (0..order.len()).collect();
    while let Some(callee) = unsettled.pop_first().map(|position| order[position]) {
        let summary = solutions[callee].settle();
        if summary == solutions[callee].summary {
            continue;
        }
        if !calls_to[callee].is_empty() {
            let news = summary.newer_than(&solutions[callee].summary);
            for &(caller, arguments) in &calls_to[callee] {
                solutions[caller].add_call(&news, arguments);
                unsettled.insert(rank[caller]);
            }
        }
        solutions[callee].summary = summary;
    }
    solutions
}
