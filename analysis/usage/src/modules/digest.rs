//! Digests that are the same on every machine and in every release.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use thunkwise_core::Definitions;

use crate::infer::Summary;
use crate::shape::{Edge, Node, Shapes};

/// 64-bit FNV-1a.
pub(super) fn checksum(bytes: &[u8]) -> u64 {
    let step = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step)
}

/// A digest of which annotation of a summary's type is which of its parameters.
pub(super) fn layout(shapes: &mut Shapes, definitions: &dyn Definitions, summary: &Summary) -> u64 {
    let shape = shapes.of(definitions, &summary.ty);
    let mut text = format!("{} {}", shape.size, summary.quantified.len());
    let mut numbers = FxHashMap::from_iter([(shape.node, 0)]);
    let mut pending = vec![shape.node];
    while let Some(node) = pending.pop() {
        let mut edges: Vec<(u32, Edge)> = Vec::new();
        _ = match shapes.node(node) {
            Node::Plain => write!(text, ";plain"),
            Node::Any => write!(text, ";any"),
            Node::Variable { name, times } => {
                let index = summary.quantified.iter().rposition(|it| it == name);
                write!(text, ";variable {} {times}", index.map_or(0, |index| index + 1))
            }
            Node::Function { calls, parameter, result } => {
                edges.extend([(parameter.usage, parameter.value), (*calls, *result)]);
                write!(text, ";function")
            }
            Node::Data { name, constructors } => {
                edges.extend(constructors.iter().flatten().map(|slot| (slot.usage, slot.value)));
                _ = write!(text, ";data {name}");
                constructors.iter().try_for_each(|fields| write!(text, " {}", fields.len()))
            }
        };
        for (position, edge) in edges {
            let next = numbers.len();
            let number = *numbers.entry(edge.node).or_insert(next);
            pending.extend((number == next).then_some(edge.node));
            _ = write!(text, ",{position} {number} {}", edge.delta);
        }
    }
    checksum(text.as_bytes())
}
