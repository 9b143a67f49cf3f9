//! Splitting each `letrec` into the groups that are really recursive.
//!
//! Untyped languages tend to make every `let` recursive, and a function is polymorphic only
//! outside its own group.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use thunkwise_core::{BinderId, Body, Builder, Expr, ExprId, Tag};

pub(super) fn split(body: &Body) -> Body {
    let mut builder = Builder::extend(body.clone());
    for expr in body.descendants(body.root()) {
        let Expr::LetRec { bindings, body: rest } = &body[expr] else { continue };
        let mut nested: Option<Expr> = None;
        for (group, is_recursive) in groups(body, bindings).into_iter().rev() {
            let rest = nested.map_or(*rest, |inner| builder.add(inner, Tag::NONE));
            nested = Some(match group[..] {
                [(binder, value)] if !is_recursive => Expr::Let { binder, value, body: rest },
                _ => Expr::LetRec { bindings: group, body: rest },
            });
        }
        nested.into_iter().for_each(|outermost| builder.replace(expr, outermost));
    }
    builder.finish(body.root())
}

/// Each group after those that it mentions, and whether its first member mentions itself.
fn groups(body: &Body, bindings: &[(BinderId, ExprId)]) -> Vec<(Vec<(BinderId, ExprId)>, bool)> {
    let mut graph = DiGraph::<(BinderId, ExprId), ()>::new();
    let nodes: FxHashMap<_, _> = bindings.iter().map(|&it| (it.0, graph.add_node(it))).collect();
    for from in graph.node_indices() {
        for expr in body.descendants(graph[from].1) {
            if let Expr::Local(binder) = body[expr]
                && let Some(&to) = nodes.get(&binder)
            {
                graph.add_edge(from, to, ());
            }
        }
    }
    let group = |members: Vec<NodeIndex>| {
        (members.iter().map(|&it| graph[it]).collect(), graph.contains_edge(members[0], members[0]))
    };
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(group).collect()
}
