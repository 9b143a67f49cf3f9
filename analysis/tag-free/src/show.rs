//! Showing a result in full. As in the collector, only its type says what its words mean.

use thunkwise_core::{Literal, Name, name};

use crate::heap::{Encoding, Heap, Word};
use crate::layout::Layouts;
use crate::types::{Shape, TypeHeap, TypePointer};

/// What remains to be written. A list may be too long for recursion.
enum Part {
    Text(&'static str),
    Value { word: Word, ty: TypePointer, position: Position },
}

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Alone,
    Field,
    /// After an element of a list in brackets.
    Tail,
}

pub(crate) struct Printer<'a> {
    pub heap: &'a Heap,
    pub types: &'a mut TypeHeap,
    pub layouts: &'a Layouts,
}

impl Printer<'_> {
    /// The text, unless it is longer than `limit`, as sharing can make it.
    pub fn show(&mut self, word: Word, ty: TypePointer, limit: u64) -> Option<String> {
        let mut text = String::new();
        let mut pending = vec![Part::Value { word, ty, position: Position::Alone }];
        while let Some(part) = pending.pop() {
            match part {
                Part::Text(piece) => text += piece,
                Part::Value { word, ty, position } => {
                    pending.extend(self.start(word, ty, position, &mut text).into_iter().rev())
                }
            }
            if text.len() as u64 > limit {
                return None;
            }
        }
        Some(text)
    }

    /// Writes a value without parts, or gives the parts.
    fn start(
        &mut self,
        word: Word,
        ty: TypePointer,
        position: Position,
        text: &mut String,
    ) -> Vec<Part> {
        let (shape, ty) = self.types.shape(ty, self.layouts);
        match shape {
            Shape::Number(name) | Shape::Counted(name) => {
                let shown = self.scalar(word, name);
                let is_bracketed = position == Position::Field && shown.starts_with('-');
                *text += &if is_bracketed { format!("({shown})") } else { shown };
                Vec::new()
            }
            Shape::Closure => vec![Part::Text("<function>")],
            Shape::Reference(_) | Shape::Array(_) => vec![Part::Text("<mutable>")],
            Shape::Any => vec![Part::Value {
                word: self.heap.at(word)[1],
                ty: self.heap.at(word)[0],
                position,
            }],
            Shape::Data(layout) => {
                let variant = &layout.constructors[layout.constructor(word, self.heap)];
                let cell = if variant.is_cell() {
                    &self.heap.at(word)[layout.number_size()..]
                } else {
                    &[]
                };
                let (hidden, words) = cell.split_at(variant.hidden_types);
                let fields: Vec<_> =
                    words.iter().copied().zip(self.types.fields(ty, variant, hidden)).collect();
                constructor(variant.name.as_str(), &fields, position)
            }
        }
    }

    fn scalar(&self, word: Word, ty: Name) -> String {
        let character = |code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        let encoding = if ty == name!("Integer") {
            Encoding::Integer
        } else if ty == name!("Text") {
            Encoding::Text
        } else {
            Encoding::Whole
        };
        match (self.heap.literal(word, encoding), ty.as_str()) {
            (Literal::Integer(value), _) => value.to_string(),
            (Literal::Text(text), _) => {
                format!("{:?}", text.iter().copied().map(character).collect::<String>())
            }
            (_, "Char") => format!("{:?}", character(word as u32)),
            (_, "Float") => format!("{:?}", f32::from_bits(word as u32)),
            (_, "Double") => format!("{:?}", f64::from_bits(word)),
            _ => (word as i64).to_string(),
        }
    }
}

/// Lists and tuples whose constructors have Haskell's names get Haskell's notation.
fn constructor(
    name: &'static str,
    fields: &[(Word, TypePointer)],
    position: Position,
) -> Vec<Part> {
    let value = |&(word, ty): &(Word, TypePointer), position| Part::Value { word, ty, position };
    let separated = |separator, position| {
        fields.iter().flat_map(move |it| [Part::Text(separator), value(it, position)])
    };
    let bracketed = |parts: Vec<Part>| {
        [Part::Text("(")].into_iter().chain(parts).chain([Part::Text(")")]).collect()
    };
    match (name, fields) {
        ("[]", []) if position == Position::Tail => vec![Part::Text("]")],
        (":", [head, tail]) if position == Position::Tail => {
            vec![Part::Text(","), value(head, Position::Alone), value(tail, Position::Tail)]
        }
        (":", [head, tail]) => {
            vec![Part::Text("["), value(head, Position::Alone), value(tail, Position::Tail)]
        }
        _ if name.starts_with("(,") => bracketed(separated(",", Position::Alone).skip(1).collect()),
        _ => {
            let parts =
                [Part::Text(name)].into_iter().chain(separated(" ", Position::Field)).collect();
            if position == Position::Field && !fields.is_empty() { bracketed(parts) } else { parts }
        }
    }
}
