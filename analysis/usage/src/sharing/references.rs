//! The occurrences of variables, each of which either moves a reference or shares it.

use thunkwise_core::Tag;

use super::flow::{Edge, Layout, Node};
use super::reason::Cause;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ReferenceId(u32);

#[derive(Clone, Copy)]
pub(super) enum Reference {
    /// An occurrence that hands the value of a variable on.
    Variable { from: Node, to: Node },
    /// An occurrence of a matched cell, as a reference to one field. See Note [Wholes and fields].
    Field { cell: Node, layout: Layout, field: u32 },
    /// The occurrences in both.
    Union(ReferenceId, ReferenceId),
}

/// Each reference with its place, until it is shared.
#[derive(Default)]
pub(super) struct References(Vec<(Option<Reference>, Tag)>);

impl References {
    pub fn add(&mut self, reference: Reference, tag: Tag) -> ReferenceId {
        self.0.push((Some(reference), tag));
        ReferenceId(self.0.len() as u32 - 1)
    }

    pub fn union(&mut self, first: ReferenceId, second: ReferenceId) -> ReferenceId {
        let tag = Some(self.tag(first)).filter(|&it| it != Tag::NONE).unwrap_or(self.tag(second));
        if first == second { first } else { self.add(Reference::Union(first, second), tag) }
    }

    /// The place of one of the occurrences.
    pub fn tag(&self, reference: ReferenceId) -> Tag {
        self.0[reference.0 as usize].1
    }

    /// The edges that make the occurrences in `reference` shared, if they are not yet.
    pub fn share(&mut self, reference: ReferenceId, cause: Cause) -> Vec<(Node, Edge)> {
        let (mut pending, mut edges) = (vec![reference], Vec::new());
        while let Some(reference) = pending.pop() {
            match self.0[reference.0 as usize].0.take() {
                Some(Reference::Variable { from, to }) => {
                    edges.push((from, Edge::Share(to, cause)))
                }
                Some(Reference::Field { cell, layout, field }) => {
                    edges.push((cell, Edge::ShareField { layout, field, cause }));
                }
                Some(Reference::Union(first, second)) => pending.extend([first, second]),
                None => {}
            }
        }
        edges
    }

    /// The occurrences that are not shared so far.
    pub fn moves(&self) -> Vec<(Node, Node)> {
        let moved = |it: &(Option<Reference>, Tag)| match it.0? {
            Reference::Variable { from, to } => Some((from, to)),
            _ => None,
        };
        self.0.iter().filter_map(moved).collect()
    }
}
