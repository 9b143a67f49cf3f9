//! Where the annotations of a type are.
//!
//! A usage type is a *shape* and a block of annotations. The shape is a graph that follows the
//! Core type, with newtypes unfolded and recursion tied back; its nodes hold positions in the
//! block. Shapes depend on types alone, so they are built once and shared.

mod layout;
mod plan;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_core::{Name, Type};

pub(crate) use plan::{Link, Place, Side};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct NodeId(u32);

impl NodeId {
    /// A type with nothing inside it to demand.
    pub const PLAIN: NodeId = NodeId(0);
    /// `any`: everything inside it is used many times.
    pub const ANY: NodeId = NodeId(1);
}

/// A node whose positions count from `delta`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Edge {
    pub node: NodeId,
    pub delta: u32,
}

/// A binding type: the position that counts demands on a reference, and the type of its value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub usage: u32,
    pub value: Edge,
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Plain,
    Any,
    /// `times` counts how often the value is used in the way that the type argument describes.
    Variable {
        name: Name,
        times: u32,
    },
    /// `calls` counts the calls of one closure. The rest describes one call.
    Function {
        calls: u32,
        parameter: Slot,
        result: Edge,
    },
    /// The fields of each constructor.
    Data {
        name: Name,
        constructors: Box<[Box<[Slot]>]>,
    },
}

/// A root node, and the number of annotations under it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Shape {
    pub node: NodeId,
    pub size: u32,
}

/// Who sets the annotation at a position of a shape.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub(crate) struct Polarity {
    /// The value's consumer does.
    pub demanded: bool,
    /// The value's provider does.
    pub supplied: bool,
    /// The demands of two references to the value add up here. See Note [Which demands add up].
    pub additive: bool,
}

/// The shapes of one set of data types, and the plans between them.
#[derive(Debug)]
pub(crate) struct Shapes {
    nodes: Vec<Node>,
    by_type: FxHashMap<Type, Shape>,
    recursive: FxHashMap<Name, bool>,
    plans: FxHashMap<(NodeId, NodeId), Arc<[Link]>>,
    polarities: FxHashMap<Shape, Arc<[Polarity]>>,
}

impl Default for Shapes {
    fn default() -> Shapes {
        Shapes {
            nodes: vec![Node::Plain, Node::Any],
            by_type: FxHashMap::default(),
            recursive: FxHashMap::default(),
            plans: FxHashMap::default(),
            polarities: FxHashMap::default(),
        }
    }
}

impl Shapes {
    pub fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// The polarity of each position, read off the plan between the shape and itself.
    pub fn polarities(&mut self, shape: Shape) -> Arc<[Polarity]> {
        if let Some(known) = self.polarities.get(&shape) {
            return known.clone();
        }
        let mut found = vec![Polarity::default(); shape.size as usize];
        for link in self.plan(shape.node, shape.node).iter() {
            let (side, position, additive) = match *link {
                Link::Demand { side, raised, additive, .. } => (side, raised, additive),
                Link::Variable { provider: Place { side, edge }, additive, .. } => {
                    let Node::Variable { times, .. } = self.node(edge.node) else { continue };
                    (side, edge.delta + times, additive)
                }
            };
            let polarity = &mut found[position as usize];
            polarity.demanded |= side == Side::Provider;
            polarity.supplied |= side == Side::Consumer;
            polarity.additive |= additive;
        }
        self.polarities.entry(shape).or_insert(found.into()).clone()
    }
}
