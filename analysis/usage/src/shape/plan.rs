//! Subtyping, worked out once for each pair of shapes.
//!
//! Note [Which demands add up]
//!
//! Two references to a value reach the same fields and the same closures, so their demands on
//! fields, on fields of fields and on `calls` add up. Each call makes a new result, so nothing
//! under an arrow does. Here both fields are used once, though `p` is used twice:
//!
//! ```text
//! let p = (1 + 2, 3 + 4) in fst p + snd p
//! ```

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Edge, Node, NodeId, Shapes, Slot};

/// One of the two usage types that a plan relates.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Side {
    Provider,
    Consumer,
}

/// A node of one of the two types.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Place {
    pub side: Side,
    pub edge: Edge,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Link {
    /// Position `raised` of `side` is at least position `by` of the other side, or is `many` if
    /// the other side has `any` there.
    Demand { side: Side, raised: u32, by: Option<u32>, additive: bool },
    /// One or both are type variables, whose meaning depends on the instance.
    Variable { provider: Place, consumer: Place, additive: bool },
}

impl Place {
    fn then(self, edge: Edge) -> Place {
        let is_empty = edge.node == NodeId::PLAIN || edge.node == NodeId::ANY;
        let delta = if is_empty { 0 } else { self.edge.delta + edge.delta };
        Place { side: self.side, edge: Edge { node: edge.node, delta } }
    }

    fn any(self) -> Place {
        self.then(Edge { node: NodeId::ANY, delta: 0 })
    }

    /// The position and the value of a slot; without one, `any`.
    fn slot(self, slot: Option<&Slot>) -> (Option<u32>, Place) {
        slot.map_or((None, self.any()), |slot| {
            (Some(self.edge.delta + slot.usage), self.then(slot.value))
        })
    }

    /// The position of `calls`, the parameter and the result; if not a function, `any`.
    fn arrow(self, node: &Node) -> (Option<u32>, (Option<u32>, Place), Place) {
        match node {
            Node::Function { calls, parameter, result } => {
                (Some(self.edge.delta + calls), self.slot(Some(parameter)), self.then(*result))
            }
            _ => (None, self.slot(None), self.any()),
        }
    }
}

impl Shapes {
    /// What it takes for a value of shape `provider` to meet the demands of `consumer`.
    pub fn plan(&mut self, provider: NodeId, consumer: NodeId) -> Arc<[Link]> {
        if let Some(plan) = self.plans.get(&(provider, consumer)) {
            return plan.clone();
        }
        let root = |side, node| Place { side, edge: Edge { node, delta: 0 } };
        let mut planner = Planner {
            shapes: self,
            pending: vec![(root(Side::Provider, provider), root(Side::Consumer, consumer), true)],
            links: Vec::new(),
            planned: FxHashSet::default(),
        };
        let mut visited = FxHashSet::default();
        while let Some(pair @ (provider, consumer, additive)) = planner.pending.pop() {
            if visited.insert(pair) {
                planner.values(provider, consumer, additive);
            }
        }
        let plan: Arc<[Link]> = planner.links.into();
        self.plans.insert((provider, consumer), plan.clone());
        plan
    }
}

struct Planner<'a> {
    shapes: &'a Shapes,
    pending: Vec<(Place, Place, bool)>,
    links: Vec<Link>,
    planned: FxHashSet<Link>,
}

impl Planner<'_> {
    fn demand(&mut self, side: Side, raised: Option<u32>, by: Option<u32>, additive: bool) {
        let link = raised.map(|raised| Link::Demand { side, raised, by, additive });
        self.links.extend(link.filter(|&link| self.planned.insert(link)));
    }

    fn slots(
        &mut self,
        provider: (Option<u32>, Place),
        consumer: (Option<u32>, Place),
        additive: bool,
    ) {
        self.demand(provider.1.side, provider.0, consumer.0, additive);
        self.later(provider.1, consumer.1, additive);
    }

    fn later(&mut self, provider: Place, consumer: Place, additive: bool) {
        if provider.edge.node != NodeId::PLAIN || consumer.edge.node != NodeId::PLAIN {
            self.pending.push((provider, consumer, additive));
        }
    }

    fn values(&mut self, provider: Place, consumer: Place, additive: bool) {
        use Node::{Any, Data, Function, Plain, Variable};
        let shapes = self.shapes;
        match (shapes.node(provider.edge.node), shapes.node(consumer.edge.node)) {
            (Variable { .. }, _) | (_, Variable { .. }) => {
                self.links.push(Link::Variable { provider, consumer, additive });
            }
            (Plain | Any, Plain | Any) => {}
            (given @ (Function { .. } | Any), wanted @ (Function { .. } | Any)) => {
                let (given, wanted) = (provider.arrow(given), consumer.arrow(wanted));
                self.demand(provider.side, given.0, wanted.0, additive);
                self.slots(wanted.1, given.1, false);
                self.later(given.2, wanted.2, false);
            }
            (Data { name, constructors: given }, Data { name: other, constructors: wanted })
                if name == other =>
            {
                for (given, wanted) in given.iter().flatten().zip(wanted.iter().flatten()) {
                    self.slots(provider.slot(Some(given)), consumer.slot(Some(wanted)), additive);
                }
            }
            (Data { constructors, .. }, Any) => {
                for given in constructors.iter().flatten() {
                    self.slots(provider.slot(Some(given)), consumer.slot(None), additive);
                }
            }
            (Any, Data { constructors, .. }) => {
                for wanted in constructors.iter().flatten() {
                    self.slots(provider.slot(None), consumer.slot(Some(wanted)), additive);
                }
            }
            // A cast between unlike types: the value crosses `any`.
            _ => {
                self.later(provider, consumer.any(), additive);
                self.later(provider.any(), consumer, additive);
            }
        }
    }
}
