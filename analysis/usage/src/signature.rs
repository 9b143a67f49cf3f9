//! Usage types, written for people.

use std::collections::BTreeMap;
use std::fmt::Write;

use thunkwise_core::{DataKind, Definitions, Name, Type, TypeKind, Usage};

use crate::annotation::Level;
use crate::infer::{Summary, VALUE};
use crate::inferred::Analyzer;
use crate::shape::{Edge, Node, Polarity, Shapes, Slot};
use crate::whole_program::{groups, infer_groups};

/// The usage type of the well-formed definition called `name`, which holds for all callers.
///
/// A count stands before the type of each parameter: `never`, `once`, `many`, or the variables
/// that it is at most the greatest of. The variables are the counts that the caller chooses. A
/// count for the fields of a data type follows it in braces, and `-n->` is an arrow that is called
/// `n` times:
///
/// ```text
/// map :: many (u a -many-> b) -> once [a]{head: u, tail: once} -> [b]
/// ```
pub fn usage_type(definitions: &dyn Definitions, name: Name) -> Option<String> {
    let mut analyzer = Analyzer::default();
    let groups = groups(definitions, &[name]);
    let inferred =
        infer_groups(&mut analyzer, definitions, &Default::default(), &groups, &|_, summary| {
            summary.clone()
        });
    Some(analyzer.describe(definitions, &inferred.0.get(&name)?.1))
}

impl Analyzer {
    /// Writes a summary as [`usage_type`] does.
    pub fn describe(&mut self, definitions: &dyn Definitions, summary: &Summary) -> String {
        let shape = self.shapes.of(definitions, &summary.ty);
        let polarities = self.shapes.polarities(shape);
        let mut writer = Writer {
            definitions,
            shapes: &self.shapes,
            polarities: &polarities,
            counts: counts(summary),
            names: BTreeMap::new(),
            text: String::new(),
        };
        let root = Edge { node: shape.node, delta: 0 };
        // The first pass finds which of the caller's counts are shown; only those get a name.
        writer.value(&summary.ty, root, Position::Result);
        writer.name_variables();
        writer.value(&summary.ty, root, Position::Result);
        writer.text
    }
}

/// What a count that the definition sets is at most: a constant, or some of the caller's counts.
#[derive(Clone, Default)]
struct Count {
    is_used: bool,
    is_many: bool,
    /// Positions whose being `many` makes this `many`.
    follows: Vec<u32>,
}

fn counts(summary: &Summary) -> BTreeMap<u32, Count> {
    let mut counts = BTreeMap::<u32, Count>::new();
    for (output, constant, inputs) in summary.constraints.bounds() {
        let Some(position) = (output as u32 / 2).checked_sub(VALUE) else { continue };
        let count = counts.entry(position).or_default();
        if output % 2 == 0 {
            count.is_used = true;
        } else {
            // An input that is only used may be the second of two uses.
            count.is_many |= constant == Level::Many || inputs.iter().any(|input| input % 2 == 0);
            count.follows.extend(inputs.iter().filter_map(|input| (input / 2).checked_sub(VALUE)));
        }
    }
    counts
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// The definition itself or its result: arrows here are the caller's to call.
    Result,
    /// Left of an arrow.
    Parameter,
    /// Right of the arrow of a parameter.
    Inner,
}

struct Writer<'a> {
    definitions: &'a dyn Definitions,
    shapes: &'a Shapes,
    polarities: &'a [Polarity],
    counts: BTreeMap<u32, Count>,
    /// The caller's counts that are shown, and once they are named, those that others follow.
    names: BTreeMap<u32, Option<String>>,
    text: String,
}

impl Writer<'_> {
    fn name_variables(&mut self) {
        let followed: Vec<u32> = self
            .names
            .keys()
            .filter_map(|shown| self.counts.get(shown).filter(|count| !count.is_many))
            .flat_map(|count| count.follows.iter().copied())
            .collect();
        let shown = self.names.iter_mut().filter(|(position, _)| followed.contains(position));
        for (index, (_, name)) in shown.enumerate() {
            let letter = ["u", "v", "w"][index % 3];
            *name = Some(if index < 3 { letter.into() } else { format!("{letter}{}", index / 3) });
        }
        self.text.clear();
    }

    /// The count at a position; `None` for a caller's count on which nothing shown depends.
    fn count(&mut self, position: u32) -> Option<String> {
        let name = self.names.entry(position).or_default().clone();
        if !self.polarities[position as usize].supplied {
            return name;
        }
        let count = self.counts.get(&position).cloned().unwrap_or_default();
        let mut follows: Vec<_> =
            count.follows.iter().filter_map(|it| self.names.get(it).cloned().flatten()).collect();
        follows.dedup();
        Some(match count {
            Count { is_used: false, .. } => Usage::Never.to_string(),
            Count { is_many: true, .. } => Usage::Many.to_string(),
            _ if follows.is_empty() => Usage::Once.to_string(),
            _ => follows.join("|"),
        })
    }

    fn value(&mut self, ty: &Type, at: Edge, position: Position) {
        let then = |edge: Edge| Edge { node: edge.node, delta: at.delta + edge.delta };
        match (ty.kind(), self.shapes.node(at.node)) {
            (TypeKind::Function(from, to), &Node::Function { calls, parameter, result }) => {
                self.text.push_str(if position == Position::Parameter { "(" } else { "" });
                if let Some(count) = self.count(at.delta + parameter.usage) {
                    _ = write!(self.text, "{count} ");
                }
                self.value(from, then(parameter.value), Position::Parameter);
                // A caller that makes a partial application repeats the earlier parameters.
                let calls = (position != Position::Result).then(|| self.count(at.delta + calls));
                match calls.flatten().filter(|calls| calls != "once" || position != Position::Inner)
                {
                    Some(calls) => _ = write!(self.text, " -{calls}-> "),
                    None => self.text.push_str(" -> "),
                }
                let next = if position == Position::Result { position } else { Position::Inner };
                self.value(to, then(result), next);
                self.text.push_str(if position == Position::Parameter { ")" } else { "" });
            }
            (_, node) => {
                let needs_parentheses =
                    position == Position::Parameter && ty.kind().parts().next().is_some();
                self.text.push_str(&plain_type(ty, needs_parentheses));
                if let Node::Data { name, constructors } = node {
                    self.fields(*name, constructors, at.delta);
                }
            }
        }
    }

    fn fields(&mut self, name: Name, constructors: &[Box<[Slot]>], delta: u32) {
        let Some(data) = self.definitions.data_type(name).filter(|it| it.kind == DataKind::Data)
        else {
            return;
        };
        let mut shown = Vec::new();
        for (constructor, slots) in data.constructors.iter().zip(constructors) {
            for (index, slot) in slots.iter().enumerate() {
                let label = match (unqualified(constructor.name), index) {
                    (":", 0) => "head".into(),
                    (":", _) => "tail".into(),
                    _ if constructors.len() == 1 => (index + 1).to_string(),
                    (name, _) => format!("{name}.{}", index + 1),
                };
                shown.extend(
                    self.count(delta + slot.usage).map(|count| format!("{label}: {count}")),
                );
            }
        }
        if !shown.is_empty() {
            _ = write!(self.text, "{{{}}}", shown.join(", "));
        }
    }
}

/// A name without its leading `Module.` parts.
fn unqualified(name: Name) -> &'static str {
    let mut text = name.as_str();
    while let Some((module, rest)) = text.split_once('.')
        && module.starts_with(char::is_uppercase)
        && !rest.is_empty()
    {
        text = rest;
    }
    text
}

/// A type without counts, with lists and tuples in their usual notation.
fn plain_type(ty: &Type, nested: bool) -> String {
    let all =
        |types: &[Type], nested| types.iter().map(|it| plain_type(it, nested)).collect::<Vec<_>>();
    let text = match ty.kind() {
        TypeKind::Data(name, arguments) | TypeKind::Variable(name, arguments) => {
            match (unqualified(*name), &arguments[..]) {
                ("[]", [element]) => return format!("[{}]", plain_type(element, false)),
                (name, [_, _, ..]) if name.starts_with("(,") => {
                    return format!("({})", all(arguments, false).join(", "));
                }
                ("Unit", []) => return "()".into(),
                (name, []) => return name.into(),
                (name, _) => format!("{name} {}", all(arguments, true).join(" ")),
            }
        }
        TypeKind::Function(from, to) => {
            let is_function = matches!(from.kind(), TypeKind::Function(..) | TypeKind::Forall(..));
            format!("{} -> {}", plain_type(from, is_function), plain_type(to, false))
        }
        TypeKind::Forall(variable, body) => {
            format!("forall {variable}. {}", plain_type(body, false))
        }
        _ => return ty.to_string(),
    };
    if nested { format!("({text})") } else { text }
}
