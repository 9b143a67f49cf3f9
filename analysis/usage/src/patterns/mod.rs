//! Usage patterns: how a function uses each part of its arguments, given how its result is used.
//!
//! They are read off the function's usage type in the [`Counted`] form of the program.

mod counted;
mod notation;

use thunkwise_core::{DataKind, Definitions, Name, Type, TypeKind, Usage, Verdict};

use self::counted::Counted;
pub use self::notation::{PatternError, UsagePattern};
use crate::annotation::{Level, levels, verdict};
use crate::infer::{VALUE, inputs};
use crate::inferred::Analyzer;
use crate::shape::{Edge, Node, Shapes, Slot};
use crate::whole_program::summary_of;

/// How deeply parts are told apart. What lies deeper counts as used many times.
const DEEPEST: usize = 4;

/// The pattern of each argument of the well-formed definition called `name`, in one call whose
/// result is used as `context` says. Dictionaries do not count as arguments.
///
/// ```
/// use thunkwise_analysis::{core::text, usage_patterns};
///
/// let source = "data List a = Nil | Cons a (List a)
///     def length : forall a. List a -> Int =
///       /\\a -> \\xs -> case xs of { Nil -> 0; Cons _ rest -> 1 + length @a rest }";
/// let program = text::parse(source).unwrap().program;
/// let patterns = usage_patterns(&program, "length".into(), &"many".parse()?)?;
/// assert_eq!(patterns[0].to_string(), "(1, absent)");
/// # Ok::<(), thunkwise_analysis::PatternError>(())
/// ```
pub fn usage_patterns(
    definitions: &dyn Definitions,
    name: Name,
    context: &UsagePattern,
) -> Result<Vec<UsagePattern>, PatternError> {
    let counted = Counted::new(definitions, name).ok_or(PatternError::Undefined(name))?;
    let mut analyzer = Analyzer::default();
    let summary = &summary_of(&mut analyzer, &counted, counted.probe());
    let summary = summary.as_ref().ok_or(PatternError::Undefined(name))?;
    let shape = analyzer.shapes.of(&counted, &summary.ty);
    let polarities = analyzer.shapes.polarities(shape);

    let mut counts =
        Counts { shapes: &analyzer.shapes, verdicts: vec![Verdict::NEVER; polarities.len()] };
    inputs(&polarities).for_each(|position| counts.verdicts[position as usize] = Verdict::MANY);
    let (mut ty, mut at, mut parameters) =
        (&summary.ty, Edge { node: shape.node, delta: 0 }, Vec::new());
    while let (TypeKind::Function(from, to), &Node::Function { calls, parameter, result }) =
        (ty.kind(), analyzer.shapes.node(at.node))
    {
        let is_called = *context != UsagePattern::Absent;
        counts.verdicts[(at.delta + calls) as usize] =
            if is_called { Verdict::ONCE } else { Verdict::NEVER };
        if !is_dictionary(definitions, from) {
            parameters.push(inside(at, parameter));
        }
        (ty, at) = (to, then(at, result));
    }
    let mut demands = Vec::new();
    if !counts.impose(at, context, &mut Vec::new(), &mut demands) {
        return Err(PatternError::Mismatch { example: counts.example(at, &mut Vec::new()) });
    }
    demands.iter().for_each(|&(position, _)| counts.verdicts[position as usize] = Verdict::NEVER);
    for (position, demand) in demands {
        let known = &mut counts.verdicts[position as usize];
        *known = known.join(demand);
    }

    let own = std::iter::repeat_n(&Verdict::ONCE, VALUE as usize);
    let mut values: Vec<Level> = own.chain(&counts.verdicts).flat_map(|&it| levels(it)).collect();
    summary.constraints.apply(&mut values);
    counts.verdicts =
        values.chunks(2).skip(VALUE as usize).map(|it| verdict(it[0], it[1])).collect();
    Ok(parameters.into_iter().map(|slot| counts.read(slot, &mut Vec::new())).collect())
}

fn is_dictionary(definitions: &dyn Definitions, ty: &Type) -> bool {
    matches!(ty.kind(), TypeKind::Data(name, _)
        if definitions.data_type(*name).is_some_and(|it| it.kind == DataKind::Dictionary))
}

fn then(outer: Edge, edge: Edge) -> Edge {
    Edge { node: edge.node, delta: outer.delta + edge.delta }
}

fn inside(outer: Edge, slot: Slot) -> Slot {
    Slot { usage: outer.delta + slot.usage, value: then(outer, slot.value) }
}

/// A value as a pattern sees it.
#[derive(Default)]
struct Anatomy {
    /// The positions that count its uses: those of its cells, or its calls.
    uses: Vec<u32>,
    /// The positions of the fields that lead back to it, or to a value that it is part of.
    spine: Vec<u32>,
    parts: Vec<Slot>,
}

/// The annotations of one usage type.
struct Counts<'a> {
    shapes: &'a Shapes,
    verdicts: Vec<Verdict>,
}

impl Counts<'_> {
    fn anatomy(&self, at: Edge, around: &[Edge]) -> Anatomy {
        let mut anatomy = Anatomy::default();
        match self.shapes.node(at.node) {
            Node::Function { calls, .. } => anatomy.uses.push(at.delta + calls),
            Node::Data { constructors, .. } => {
                for (counter, fields) in constructors.iter().filter_map(|it| it.split_last()) {
                    anatomy.uses.push(at.delta + counter.usage);
                    for field in fields.iter().map(|&field| inside(at, field)) {
                        let is_data =
                            matches!(self.shapes.node(field.value.node), Node::Data { .. });
                        if is_data && (field.value == at || around.contains(&field.value)) {
                            anatomy.spine.push(field.usage);
                        } else {
                            anatomy.parts.push(field);
                        }
                    }
                }
            }
            _ => {}
        }
        anatomy
    }

    /// Lists the demands that `pattern` makes on a value, if it has the value's form.
    fn impose(
        &self,
        at: Edge,
        pattern: &UsagePattern,
        around: &mut Vec<Edge>,
        demands: &mut Vec<(u32, Verdict)>,
    ) -> bool {
        let Anatomy { uses, spine, mut parts } = self.anatomy(at, around);
        let given = match pattern {
            UsagePattern::Used(_, given) => &given[..],
            UsagePattern::Absent => &[],
        };
        demands.extend(uses.into_iter().map(|it| (it, pattern.uses())));
        demands.extend(spine.into_iter().map(|it| (it, pattern.demands())));
        around.push(at);
        let mut fits = given.is_empty() || given.len() == parts.len();
        // What is left out keeps the demand `many`.
        parts.retain(|_| around.len() <= DEEPEST);
        for (index, part) in parts.into_iter().enumerate() {
            let inner = given.get(index).unwrap_or(pattern);
            demands.push((part.usage, inner.demands()));
            fits = fits && self.impose(part.value, inner, around, demands);
        }
        around.pop();
        fits
    }

    /// A pattern with the form of the value.
    fn example(&self, at: Edge, around: &mut Vec<Edge>) -> UsagePattern {
        let mut parts = self.anatomy(at, around).parts;
        parts.retain(|_| around.len() < DEEPEST);
        around.push(at);
        let parts = parts.into_iter().map(|part| self.example(part.value, around)).collect();
        around.pop();
        UsagePattern::Used(Usage::Once, parts)
    }

    fn read(&self, slot: Slot, around: &mut Vec<Edge>) -> UsagePattern {
        if self.verdicts[slot.usage as usize].usage == Usage::Never {
            return UsagePattern::Absent;
        }
        let Anatomy { uses, parts, .. } = self.anatomy(slot.value, around);
        let count = uses.iter().map(|&it| self.verdicts[it as usize].usage).max();
        if around.len() == DEEPEST && !parts.is_empty() {
            return UsagePattern::Used(Usage::Many, Vec::new());
        }
        around.push(slot.value);
        let parts = parts.into_iter().map(|part| self.read(part, around)).collect();
        around.pop();
        // Nothing is known of what has no counter, such as a mutable cell.
        UsagePattern::Used(count.unwrap_or(Usage::Many), parts)
    }
}
