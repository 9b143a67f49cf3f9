//! Strongly connected groups of definitions.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::Name;

/// Splits what `roots` reach into groups of mutually recursive names. A group comes after every
/// group that it mentions, and its members are sorted.
pub fn dependency_groups<M: AsRef<[Name]>>(
    roots: &[Name],
    mut mentions: impl FnMut(Name) -> M,
) -> Vec<Vec<Name>> {
    let mut graph = DiGraph::<Name, ()>::new();
    let mut nodes = FxHashMap::default();
    for &root in roots {
        nodes.entry(root).or_insert_with(|| graph.add_node(root));
    }
    let mut visited = 0;
    while visited < graph.node_count() {
        let from = NodeIndex::new(visited);
        for &name in mentions(graph[from]).as_ref() {
            let to = *nodes.entry(name).or_insert_with(|| graph.add_node(name));
            graph.add_edge(from, to, ());
        }
        visited += 1;
    }
    // Kosaraju's algorithm is the one that petgraph runs without recursion.
    let components = petgraph::algo::kosaraju_scc(&graph);
    let names = |component: Vec<NodeIndex>| {
        let mut group: Vec<Name> = component.into_iter().map(|node| graph[node]).collect();
        group.sort();
        group
    };
    components.into_iter().map(names).collect()
}
