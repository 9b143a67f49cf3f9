//! Usage types, and the constraints that make one a subtype of another.
//!
//! Note [Type arguments]
//!
//! A polymorphic function cannot look inside a value of type `a`; it can only pass it on some
//! number of times. So each occurrence of `a` in its type has one annotation, `times`. A call
//! gives `a` one usage type, which collects what the caller demands of every `a` that it receives.
//! Every `a` that the caller provides must meet that demand `times` over.
//!
//! ```text
//! dup x = (x, x)      -- the parameter's `times` is the sum of those of the two fields
//! ```
//!
//! If the function lets an `a` cross `any`, the variable *escapes*, and the whole type argument
//! is `many`.

use smallvec::SmallVec;
use thunkwise_core::{Name, Type};
use thunkwise_solver::Var;

use super::unit::Unit;
use crate::annotation::Annotation;
use crate::shape::{Edge, Link, Node, NodeId, Place, Shape, Side, Slot};

/// A usage type: a node, where its annotations start, and what its type variables stand for.
#[derive(Clone, Copy, Debug)]
pub(super) struct UsageType {
    pub node: NodeId,
    pub base: Var,
    /// An index into [`Unit::instances`]. The first instance is empty.
    pub instance: u32,
}

/// The type of a reference: the demands on it, and on its value.
#[derive(Clone, Copy, Debug)]
pub(super) struct BindingType {
    pub usage: Annotation,
    pub value: UsageType,
}

/// The parts of a function type.
pub(super) struct Arrow {
    pub calls: Annotation,
    pub parameter: BindingType,
    pub result: UsageType,
}

/// What a type variable stands for in one call.
#[derive(Clone, Copy)]
pub(super) struct TypeArgument {
    pub variable: Name,
    pub value: UsageType,
    pub shape: Shape,
}

/// How the demands that add up are passed on.
#[derive(Clone, Copy, Default)]
struct Additive {
    /// They are made this many times over.
    times: Option<Annotation>,
    /// They belong to an occurrence of a variable, and are kept for summing.
    recorded: bool,
}

impl UsageType {
    fn at(self, position: u32) -> Annotation {
        Annotation::at(self.base, position)
    }

    fn then(self, edge: Edge) -> UsageType {
        UsageType { node: edge.node, base: self.base.offset(2 * edge.delta), ..self }
    }

    fn slot(self, slot: Slot) -> BindingType {
        BindingType { usage: self.at(slot.usage), value: self.then(slot.value) }
    }
}

impl Unit<'_, '_> {
    pub fn any(&self) -> UsageType {
        UsageType { node: NodeId::ANY, base: self.top, instance: 0 }
    }

    pub fn plain(&self) -> UsageType {
        UsageType { node: NodeId::PLAIN, ..self.any() }
    }

    /// The type of a reference that is used in every way.
    pub fn unknown_binding(&self) -> BindingType {
        BindingType { usage: self.many(), value: self.any() }
    }

    pub fn fresh_of_shape(&mut self, shape: Shape) -> UsageType {
        UsageType {
            node: shape.node,
            base: self.constraints.fresh_block(2 * shape.size),
            instance: 0,
        }
    }

    pub fn fresh(&mut self, ty: &Type) -> UsageType {
        let shape = self.group.shape(ty);
        self.fresh_of_shape(shape)
    }

    /// Makes a value of type `provider` meet the demands of `consumer`.
    pub fn subtype(&mut self, provider: UsageType, consumer: UsageType) {
        self.link(provider, consumer, Additive::default());
    }

    /// As [`Self::subtype`] for a variable's value, and adds the demands that add up to
    /// [`Unit::demands`].
    pub fn subtype_recorded(&mut self, provider: UsageType, consumer: UsageType) {
        self.link(provider, consumer, Additive { times: None, recorded: true });
    }

    fn link(&mut self, provider: UsageType, consumer: UsageType, mode: Additive) {
        let is_empty = |it: UsageType| it.node == NodeId::PLAIN || it.node == NodeId::ANY;
        if is_empty(provider) && is_empty(consumer) {
            return;
        }
        let sides =
            |side| if side == Side::Provider { (provider, consumer) } else { (consumer, provider) };
        let mode_if = |additive| if additive { mode } else { Additive::default() };
        for link in self.group.shapes.plan(provider.node, consumer.node).iter() {
            match *link {
                Link::Demand { side, raised, by, additive } => {
                    let (own, other) = sides(side);
                    match by {
                        Some(by) => {
                            self.pass_demand(own.at(raised), other.at(by), mode_if(additive))
                        }
                        None => self.make_many(own.at(raised)),
                    }
                }
                Link::Variable { provider, consumer, additive } => {
                    let find = |place: Place| sides(place.side).0.then(place.edge);
                    self.link_variable(find(provider), find(consumer), mode_if(additive));
                }
            }
        }
    }

    fn pass_demand(&mut self, raised: Annotation, by: Annotation, mode: Additive) {
        let mut used = by.used;
        if let Some(times) = mode.times {
            used = if mode.recorded { self.constraints.fresh() } else { raised.used };
            self.constraints.flow_unless_bottom(times.used, by.used, used);
            self.constraints.flow_unless_bottom(times.used, by.shared, raised.shared);
            self.constraints.flow_unless_bottom(by.used, times.shared, raised.shared);
            self.flow(used, raised.used);
        } else if self.group.options.subtyping {
            used = if mode.recorded { self.marked(used) } else { used };
            self.raise(raised, Annotation { used, ..by });
        } else {
            self.constraints.equate(by.used, raised.used);
            self.constraints.equate(by.shared, raised.shared);
        }
        if mode.recorded {
            self.demands.push((raised.shared, used));
        }
    }

    /// See Note [Type arguments].
    fn link_variable(&mut self, provider: UsageType, consumer: UsageType, mode: Additive) {
        if self.type_argument(provider).is_some() {
            let provider = self.received(provider);
            return self.link(provider, consumer, mode);
        }
        if let Some((times, argument)) = self.type_argument(consumer) {
            return self.link(provider, argument.value, Additive { times: Some(times), ..mode });
        }
        match (self.variable(provider), self.variable(consumer)) {
            (Some((a, raised)), Some((b, by))) if a == b => self.pass_demand(raised, by, mode),
            (given, wanted) => {
                match given {
                    Some((name, times)) => {
                        self.make_many(times);
                        self.escape(name, self.top);
                    }
                    None => self.subtype(provider, self.any()),
                }
                match wanted {
                    Some((name, _)) => self.escape(name, self.top),
                    None => self.subtype(self.any(), consumer),
                }
            }
        }
    }

    fn variable(&self, ty: UsageType) -> Option<(Name, Annotation)> {
        match *self.group.shapes.node(ty.node) {
            Node::Variable { name, times } => Some((name, ty.at(times))),
            _ => None,
        }
    }

    fn type_argument(&self, ty: UsageType) -> Option<(Annotation, TypeArgument)> {
        let (name, times) = self.variable(ty)?;
        let arguments = &self.instances[ty.instance as usize];
        Some((times, *arguments.iter().rfind(|argument| argument.variable == name)?))
    }

    /// The type of a value that is provided here, with a type argument in place of its variable.
    fn received(&mut self, provider: UsageType) -> UsageType {
        let Some((times, argument)) = self.type_argument(provider) else { return provider };
        self.flow(self.top, times.used);
        argument.value
    }

    /// `ty`, which is on the given side of a value, in a form whose node `fits`, or else `any`.
    fn opened(&mut self, ty: UsageType, side: Side, fits: impl Fn(&Node) -> bool) -> UsageType {
        let ty = match (side, self.type_argument(ty)) {
            (Side::Consumer, Some((_, argument))) => {
                let scaled = self.fresh_of_shape(argument.shape);
                self.subtype(scaled, ty);
                scaled
            }
            _ => self.received(ty),
        };
        if fits(self.group.shapes.node(ty.node)) {
            return ty;
        }
        match side {
            Side::Provider => self.subtype(ty, self.any()),
            Side::Consumer => self.subtype(self.any(), ty),
        }
        self.any()
    }

    /// The parts of the type of a function that is called (`Provider`) or made (`Consumer`) here.
    pub fn arrow(&mut self, ty: UsageType, side: Side) -> Arrow {
        let ty = self.opened(ty, side, |node| matches!(node, Node::Function { .. }));
        match *self.group.shapes.node(ty.node) {
            Node::Function { calls, parameter, result } => Arrow {
                calls: ty.at(calls),
                parameter: ty.slot(parameter),
                result: ty.then(result),
            },
            _ => Arrow { calls: self.many(), parameter: self.unknown_binding(), result: ty },
        }
    }

    /// The type of a cell of `data` that is examined (`Provider`) or built (`Consumer`) here, for
    /// [`Self::field`].
    pub fn cell(&mut self, ty: UsageType, side: Side, data: Name) -> UsageType {
        self.opened(ty, side, |node| matches!(node, Node::Data { name, .. } if *name == data))
    }

    /// The demands on those fields of a cell that have the cell's own type.
    pub fn recursive_fields(&self, cell: UsageType) -> SmallVec<[Annotation; 2]> {
        let Node::Data { constructors, .. } = self.group.shapes.node(cell.node) else {
            return SmallVec::new();
        };
        let recursive = constructors.iter().flatten().filter(|it| it.value.node == cell.node);
        recursive.map(|slot| cell.at(slot.usage)).collect()
    }

    pub fn field(&self, cell: UsageType, constructor: u32, index: usize) -> BindingType {
        let slot = match self.group.shapes.node(cell.node) {
            Node::Data { constructors, .. } => {
                constructors.get(constructor as usize).and_then(|fields| fields.get(index))
            }
            _ => None,
        };
        slot.map_or(self.unknown_binding(), |&slot| cell.slot(slot))
    }
}
