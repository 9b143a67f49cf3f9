//! The parameters of the constraint abstraction that stands for a usage-polymorphic binding.
//!
//! In order: the annotation on the binding itself, those of its type, those of the variables that
//! it captures, and one variable for each type variable in scope that says whether it escapes.

use std::sync::Arc;

use thunkwise_core::{Name, Type};
use thunkwise_solver::Role;

use super::uses::Variable;
use crate::shape::{NodeId, Polarity, Shape, Shapes};

/// The position of the annotation on the binding itself.
pub(crate) const OWN_USAGE: u32 = 0;
/// The position at which the annotations of its type start.
pub(crate) const VALUE: u32 = 1;

/// A free variable of a local function, seen as one more parameter.
#[derive(Clone, Copy)]
pub(super) struct Capture {
    pub variable: Variable,
    /// The position of its usage. The annotations of its value follow.
    pub position: u32,
    pub shape: Shape,
}

#[derive(Clone)]
pub(super) struct Interface {
    /// The type variables in scope; those from `quantified_from` on are the binding's own.
    pub type_variables: Vec<Name>,
    pub quantified_from: usize,
    pub shape: Shape,
    pub captures: Vec<Capture>,
    /// Whether the caller (`demanded`) or the binding (`supplied`) sets each annotation.
    pub polarities: Arc<[Polarity]>,
}

impl Interface {
    /// A capture without a shape has only its usage counted.
    pub fn new(
        shapes: &mut Shapes,
        outer: &[Name],
        quantified: &[Name],
        shape: Shape,
        captured: &[(Variable, Option<Shape>)],
    ) -> Interface {
        let own = Polarity { demanded: true, supplied: false, additive: true };
        let flip = |it: &Polarity| Polarity {
            demanded: it.supplied,
            supplied: it.demanded,
            additive: false,
        };
        let mut polarities = vec![own];
        polarities.extend_from_slice(&shapes.polarities(shape));
        let mut captures = Vec::with_capacity(captured.len());
        for &(variable, shape) in captured {
            let shape = shape.unwrap_or(Shape { node: NodeId::PLAIN, size: 0 });
            captures.push(Capture { variable, position: polarities.len() as u32, shape });
            polarities.push(flip(&own));
            polarities.extend(shapes.polarities(shape).iter().map(flip));
        }
        let type_variables = [outer, quantified].concat();
        Interface {
            type_variables,
            quantified_from: outer.len(),
            shape,
            captures,
            polarities: polarities.into(),
        }
    }

    /// The parameter that says whether type variable number `index` escapes.
    pub fn escapes(&self, index: usize) -> u32 {
        (2 * self.polarities.len() + index) as u32
    }

    pub fn parameter_count(&self) -> u32 {
        self.escapes(self.type_variables.len())
    }

    pub fn roles(&self) -> Vec<Role> {
        let role = |polarity: &Polarity| match (polarity.demanded, polarity.supplied) {
            (true, true) => [Role::Both; 2],
            (true, false) => [Role::Input; 2],
            (false, _) => [Role::Output; 2],
        };
        let escapes = self.type_variables.iter().map(|_| Role::Output);
        self.polarities.iter().flat_map(role).chain(escapes).collect()
    }
}

/// The parameters of a top-level definition whose type has this shape.
pub(crate) fn top_level_roles(shapes: &mut Shapes, quantified: &[Name], shape: Shape) -> Vec<Role> {
    Interface::new(shapes, &[], quantified, shape, &[]).roles()
}

/// The positions that a caller sets. A context has one verdict for each.
pub(crate) fn inputs(polarities: &[Polarity]) -> impl Iterator<Item = u32> {
    (0..).zip(polarities).filter(|(_, polarity)| polarity.demanded).map(|(position, _)| position)
}

/// Takes the type lambdas off the front of a value: their variables, and its type under them.
pub(super) fn open_scheme(
    body: &thunkwise_core::Body,
    mut value: thunkwise_core::ExprId,
    ty: &Type,
) -> (Vec<Name>, Type) {
    let mut quantified = Vec::new();
    while let thunkwise_core::Expr::TypeLambda { variables, body: inner } = &body[value] {
        quantified.extend_from_slice(variables);
        value = *inner;
    }
    let arguments: Vec<_> = quantified.iter().copied().map(Type::variable).collect();
    (quantified, ty.instantiate(&arguments).unwrap_or_else(Type::any))
}
