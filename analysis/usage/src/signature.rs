//! Usage types, written for people.

use std::collections::BTreeMap;

use thunkwise_core::{DataKind, DataType, Definitions, Name, Type, TypeKind, Usage};

use crate::annotation::Level;
use crate::infer::{Summary, VALUE};
use crate::inferred::Analyzer;
use crate::shape::{Edge, Node, Polarity, Shapes, Slot};
use crate::whole_program::summary_of;

/// The usage type of the well-formed definition called `name`, which holds for all callers.
///
/// A count stands before the type of each parameter: `never`, `once`, `many`, or the variables
/// that it is at most the greatest of. The variables are the counts that the caller chooses.
/// The elements of a list and the parts of a tuple have their counts in place. The counts for the
/// fields of another type follow it in braces, and so does that for the tails of a list if it is
/// not the list's own. `-n->` is an arrow that is called `n` times, and `?` is a count of the
/// caller's that has no place in this notation:
///
/// ```text
/// map  :: many (u a -many-> b) -> once [u a] -> [b]
/// head :: once [once a]{tail: never} -> a
/// ```
pub fn usage_type(definitions: &dyn Definitions, name: Name) -> Option<String> {
    let mut analyzer = Analyzer::default();
    let summary = summary_of(&mut analyzer, definitions, name)?;
    Some(analyzer.describe(definitions, &summary))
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
            shown: Vec::new(),
            names: BTreeMap::new(),
            partial_calls: Vec::new(),
        };
        let root = Edge { node: shape.node, delta: 0 };
        // The first pass finds which of the caller's counts are shown; only those get a name.
        writer.signature(&summary.ty, root);
        writer.name_variables();
        writer.signature(&summary.ty, root)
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

/// More fields than this that all have one count are not listed one by one.
const MOST_EQUAL_FIELDS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// The definition itself or its result: arrows here are the caller's to call.
    Result,
    /// Left of an arrow, or after a count.
    Parameter,
    /// Right of the arrow of a parameter, or between brackets.
    Inner,
}

/// Haskell's own ways to write a data type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Notation {
    List,
    Tuple,
    Prefix,
}

impl Notation {
    fn of(data: &DataType) -> Notation {
        match data.constructors.last().map(|last| unqualified(last.name)) {
            Some(":") if data.parameters.len() == 1 => Notation::List,
            Some(name) if name.starts_with("(,") => Notation::Tuple,
            _ => Notation::Prefix,
        }
    }
}

struct Writer<'a> {
    definitions: &'a dyn Definitions,
    shapes: &'a Shapes,
    polarities: &'a [Polarity],
    counts: BTreeMap<u32, Count>,
    /// The positions that have a place in the text, from left to right.
    shown: Vec<u32>,
    /// The caller's counts that are shown and that others follow.
    names: BTreeMap<u32, String>,
    /// The calls of partial applications. The type is written for a caller that makes each once.
    partial_calls: Vec<u32>,
}

impl Writer<'_> {
    fn name_variables(&mut self) {
        let shown = self.shown.iter().filter_map(|it| self.counts.get(it).filter(|it| !it.is_many));
        for &position in shown.flat_map(|count| &count.follows) {
            let index = self.names.len();
            let letter = ["u", "v", "w"][index % 3];
            if self.shown.contains(&position) {
                let name = if index < 3 { letter.into() } else { format!("{letter}{}", index / 3) };
                self.names.entry(position).or_insert(name);
            }
        }
    }

    /// The count at a position; `None` for a caller's count on which nothing shown depends.
    fn count(&mut self, position: u32) -> Option<String> {
        self.shown.push(position);
        if !self.polarities[position as usize].supplied {
            return self.names.get(&position).cloned();
        }
        let count = self.counts.get(&position).cloned().unwrap_or_default();
        let followed = count.follows.iter().filter(|it| !self.partial_calls.contains(it));
        let name = |it| self.names.get(it).cloned().unwrap_or_else(|| "?".into());
        let mut follows: Vec<_> = followed.map(name).collect();
        follows.sort_by_key(|name| (name == "?", name.clone()));
        follows.dedup();
        Some(match count {
            Count { is_used: false, .. } => Usage::Never.to_string(),
            Count { is_many: true, .. } => Usage::Many.to_string(),
            _ if follows.is_empty() => Usage::Once.to_string(),
            _ => follows.join("|"),
        })
    }

    /// The whole type, with its leading dictionaries as a context.
    fn signature(&mut self, mut ty: &Type, mut at: Edge) -> String {
        let mut context = Vec::new();
        while let (TypeKind::Function(from, to), &Node::Function { calls, result, .. }) =
            (ty.kind(), self.shapes.node(at.node))
            && self.is_dictionary(from)
        {
            context.push(self.plain(from, false));
            self.partial_calls.push(at.delta + calls);
            (ty, at) = (to, inside(at, result));
        }
        let rest = self.value(ty, at, Position::Result, None);
        match &context[..] {
            [] => rest,
            [only] => format!("{only} => {rest}"),
            all => format!("({}) => {rest}", all.join(", ")),
        }
    }

    /// A parameter or a field of the value at `at`: its count and its type.
    fn binding(&mut self, ty: &Type, at: Edge, slot: Slot, position: Position) -> String {
        let value = inside(at, slot.value);
        match self.count(at.delta + slot.usage) {
            // Nothing inside it is used either.
            Some(count) if count == "never" => format!("never {}", self.plain(ty, true)),
            Some(count) => {
                format!("{count} {}", self.value(ty, value, Position::Parameter, Some(&count)))
            }
            None => self.value(ty, value, position, None),
        }
    }

    /// A type with the counts inside it. `own` is the count that stands before it.
    fn value(&mut self, ty: &Type, at: Edge, position: Position, own: Option<&str>) -> String {
        let is_nested = position == Position::Parameter;
        match (ty.kind(), self.shapes.node(at.node)) {
            (TypeKind::Function(from, to), &Node::Function { calls, parameter, result }) => {
                let from = self.binding(from, at, parameter, Position::Parameter);
                self.partial_calls
                    .extend((position == Position::Result).then_some(at.delta + calls));
                let calls = (position != Position::Result).then(|| self.count(at.delta + calls));
                let calls = calls.flatten().filter(|calls| calls != "once" || is_nested);
                let arrow = calls.map_or("->".into(), |calls| format!("-{calls}->"));
                let next = if position == Position::Result { position } else { Position::Inner };
                let to = self.value(to, inside(at, result), next, None);
                parenthesized(format!("{from} {arrow} {to}"), is_nested)
            }
            // A newtype of a function, such as an action.
            (_, &Node::Function { calls, .. }) => {
                let calls = self.count(at.delta + calls).filter(|it| Some(it.as_str()) != own);
                self.with_counts(ty, is_nested, calls.map(|calls| format!("calls: {calls}")))
            }
            (_, Node::Data { name, constructors }) => match self.definitions.data_type(*name) {
                Some(data) if data.kind == DataKind::Data => {
                    self.data(ty, at, (&data, constructors), is_nested, own)
                }
                _ => self.plain(ty, is_nested),
            },
            _ => self.plain(ty, is_nested),
        }
    }

    fn data(
        &mut self,
        ty: &Type,
        at: Edge,
        (data, constructors): (&DataType, &[Box<[Slot]>]),
        is_nested: bool,
        own: Option<&str>,
    ) -> String {
        let arguments = match ty.kind() {
            TypeKind::Data(name, arguments) if *name == data.name => &arguments[..],
            _ => &[],
        };
        let slots = constructors.last().map_or(&[][..], |slots| slots);
        match (Notation::of(data), arguments, slots) {
            (Notation::List, [element], &[head, tail]) => {
                let list = list(&self.binding(element, at, head, Position::Inner));
                match self.count(at.delta + tail.usage).filter(|it| Some(it.as_str()) != own) {
                    Some(tail) => format!("{list}{{tail: {tail}}}"),
                    None => list,
                }
            }
            (Notation::Tuple, [_, ..], _) => {
                let part = |(ty, &slot)| self.binding(ty, at, slot, Position::Inner);
                let parts: Vec<_> = arguments.iter().zip(slots).map(part).collect();
                format!("({})", parts.join(", "))
            }
            _ => {
                let fields = self.fields(data, constructors, at.delta);
                self.with_counts(ty, is_nested, fields)
            }
        }
    }

    fn with_counts(&self, ty: &Type, is_nested: bool, counts: Option<String>) -> String {
        match counts {
            Some(counts) => format!("{}{{{counts}}}", self.plain(ty, true)),
            None => self.plain(ty, is_nested),
        }
    }

    /// The counts that are shown for the fields of a data type, if any is.
    fn fields(
        &mut self,
        data: &DataType,
        constructors: &[Box<[Slot]>],
        delta: u32,
    ) -> Option<String> {
        let mut shown = Vec::new();
        for (constructor, slots) in data.constructors.iter().zip(constructors) {
            for (number, slot) in (1..).zip(slots) {
                let label = match (unqualified(constructor.name), number) {
                    (":", 1) => "head".into(),
                    (":", _) => "tail".into(),
                    _ if constructors.len() == 1 => number.to_string(),
                    (name, _) if slots.len() == 1 => name.into(),
                    (name, _) => format!("{name}.{number}"),
                };
                shown.extend(self.count(delta + slot.usage).map(|count| (label, count)));
            }
        }
        let frequency = |count: &String| shown.iter().filter(|it| it.1 == *count).count();
        let usual = shown.iter().map(|it| it.1.clone()).max_by_key(frequency)?;
        if frequency(&usual) > MOST_EQUAL_FIELDS
            && shown.len() == constructors.iter().flatten().count()
        {
            shown.retain(|it| it.1 != usual);
            shown.push((if shown.is_empty() { "all" } else { "others" }.into(), usual));
        }
        let shown: Vec<_> =
            shown.iter().map(|(label, count)| format!("{label}: {count}")).collect();
        Some(shown.join(", "))
    }

    fn is_dictionary(&self, ty: &Type) -> bool {
        let TypeKind::Data(name, _) = ty.kind() else { return false };
        self.definitions.data_type(*name).is_some_and(|it| it.kind == DataKind::Dictionary)
    }

    /// A type without counts.
    fn plain(&self, ty: &Type, is_nested: bool) -> String {
        let all = |types: &[Type], is_nested| {
            types.iter().map(|it| self.plain(it, is_nested)).collect::<Vec<_>>()
        };
        let text = match ty.kind() {
            TypeKind::Data(name, arguments) | TypeKind::Variable(name, arguments) => {
                let data = self.definitions.data_type(*name);
                let is_whole =
                    data.as_ref().is_some_and(|it| it.parameters.len() == arguments.len());
                let head = match data.as_deref().map(|it| (Notation::of(it), it)) {
                    Some((Notation::List, _)) if is_whole => {
                        return list(&self.plain(&arguments[0], false));
                    }
                    Some((Notation::Tuple, _)) if is_whole => {
                        return format!("({})", all(arguments, false).join(", "));
                    }
                    Some((Notation::List, _)) => "[]",
                    Some((Notation::Tuple, data)) => unqualified(data.constructors[0].name),
                    _ if *name == "Unit" => "()",
                    _ if *name == "->" => "(->)",
                    _ => unqualified(*name),
                };
                if arguments.is_empty() {
                    return head.into();
                }
                format!("{head} {}", all(arguments, true).join(" "))
            }
            TypeKind::Function(from, to) => {
                let is_function =
                    matches!(from.kind(), TypeKind::Function(..) | TypeKind::Forall(..));
                let arrow = if self.is_dictionary(from) { "=>" } else { "->" };
                format!("{} {arrow} {}", self.plain(from, is_function), self.plain(to, false))
            }
            TypeKind::Forall(variable, body) => {
                format!("forall {variable}. {}", self.plain(body, false))
            }
            _ => return ty.to_string(),
        };
        parenthesized(text, is_nested)
    }
}

/// Where `edge` leads from the node at `at`.
fn inside(at: Edge, edge: Edge) -> Edge {
    Edge { node: edge.node, delta: at.delta + edge.delta }
}

fn list(element: &str) -> String {
    if element == "Char" { "String".into() } else { format!("[{element}]") }
}

fn parenthesized(text: String, is_nested: bool) -> String {
    if is_nested { format!("({text})") } else { text }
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
