//! Ordering declarations by what they mention.

use petgraph::graph::{DiGraph, NodeIndex};

/// The strongly connected groups of `0..count`, each after those it mentions and otherwise in
/// ascending order. `mentions` pairs a declaration with one that it needs.
pub(crate) fn dependency_order(
    count: usize,
    mentions: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<Vec<usize>> {
    if count <= 1 {
        return (0..count).map(|only| vec![only]).collect();
    }
    // Kosaraju's algorithm does not recurse, and yields unrelated nodes last to first.
    let flip = |index: usize| count - 1 - index;
    let mut graph = DiGraph::<(), ()>::with_capacity(count, count);
    for _ in 0..count {
        graph.add_node(());
    }
    for (from, to) in mentions {
        graph.add_edge(NodeIndex::new(flip(from)), NodeIndex::new(flip(to)), ());
    }
    let members = |group: Vec<NodeIndex>| {
        let mut members: Vec<usize> = group.iter().map(|node| flip(node.index())).collect();
        members.sort_unstable();
        members
    };
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(members).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unrelated_declarations_keep_their_order() {
        assert_eq!(dependency_order(3, []), [[0], [1], [2]]);
    }

    #[test]
    fn a_group_follows_what_it_mentions() {
        assert_eq!(dependency_order(3, [(0, 1), (1, 0), (1, 2)]), [vec![2], vec![0, 1]]);
    }
}
