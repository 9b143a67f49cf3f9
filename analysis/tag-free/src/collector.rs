//! The copying collector. It learns the size of a cell, and which of its words are addresses, from
//! the type at which it was reached.

use rustc_hash::FxHashMap;

use crate::code::{Code, Content, Slot};
use crate::heap::{Heap, Word};
use crate::types::{Shape, TypeHeap, TypePointer};

pub(crate) struct Collector<'a> {
    code: &'a Code,
    from: Heap,
    /// The types that tracing works out are made here, and go with it.
    from_types: TypeHeap,
    /// Marks the cells whose first word is now their new address. A cell has no spare bit for it.
    is_moved: Vec<bool>,
    type_copies: FxHashMap<TypePointer, TypePointer>,
    /// The paper's scan set: copied words that still point into the old heap, with their types.
    scan: Vec<(usize, TypePointer)>,
    pub to: Heap,
    pub to_types: TypeHeap,
    pub cells: u64,
}

impl<'a> Collector<'a> {
    pub fn new(code: &'a Code, from: Heap, from_types: TypeHeap, to: Heap) -> Collector<'a> {
        let is_moved = vec![false; from.words.len()];
        let (type_copies, scan, to_types) = Default::default();
        Collector { code, from, from_types, is_moved, type_copies, scan, to, to_types, cells: 0 }
    }

    /// Keeps what these slots of a frame reach. The slots that hold their types are among them.
    pub fn keep_frame(&mut self, function: usize, frame: &mut [Word], roots: &[Slot]) {
        let contents = &self.code.functions[function].slots;
        for &slot in roots {
            if let Content::Value(ty) = &contents[slot] {
                let ty = self.from_types.build(ty, &|variable| frame[variable]);
                frame[slot] = self.keep(frame[slot], ty);
            }
        }
        for &slot in roots.iter().filter(|&&slot| matches!(contents[slot], Content::Type)) {
            frame[slot] = self.keep_type(frame[slot]);
        }
    }

    pub fn keep_constant(&mut self, index: usize, value: &mut Word) {
        let ty = self.from_types.build(&self.code.constants[index].ty, &|_| 0);
        *value = self.keep(*value, ty);
    }

    /// The new address of the cell that started at this index of the old heap, if it was kept.
    pub fn moved(&self, index: usize) -> Option<Word> {
        self.is_moved[index].then(|| self.from.words[index])
    }

    fn keep(&mut self, value: Word, ty: TypePointer) -> Word {
        let value = self.forward(value, ty);
        while let Some((index, ty)) = self.scan.pop() {
            self.to.words[index] = self.forward(self.to.words[index], ty);
        }
        value
    }

    fn keep_type(&mut self, ty: TypePointer) -> TypePointer {
        self.from_types.copy(ty, &mut self.to_types, &mut self.type_copies)
    }

    fn forward(&mut self, value: Word, ty: TypePointer) -> Word {
        let (shape, ty) = self.from_types.shape(ty, &self.code.layouts);
        match &shape {
            Shape::Number(_) => return value,
            Shape::Data(layout) if !layout.is_address(value) => return value,
            _ => {}
        }
        let index = self.from.index(value);
        if let Some(address) = self.moved(index) {
            return address;
        }
        let address = self.to.next_address();
        self.copy(value, shape, ty);
        (self.from.words[index], self.is_moved[index]) = (address, true);
        self.cells += 1;
        address
    }

    fn copy(&mut self, cell: Word, shape: Shape, ty: TypePointer) {
        let start = self.from.index(cell);
        let first = self.from.words[start];
        match shape {
            Shape::Number(_) => {}
            Shape::Counted(_) => self.to.words.extend(&self.from.at(cell)[..=first as usize]),
            Shape::Reference(element) => self.copy_value(start, element),
            Shape::Array(element) => {
                self.to.words.push(first);
                (1..=first as usize).for_each(|offset| self.copy_value(start + offset, element));
            }
            Shape::Any => {
                self.copy_type(start);
                self.copy_value(start + 1, first);
            }
            Shape::Data(layout) => {
                let variant = &layout.constructors[layout.constructor(cell, &self.from)];
                let hidden = start + layout.number_size();
                let fields = hidden + variant.hidden_types;
                self.to.words.extend(&self.from.words[start..hidden]);
                (hidden..fields).for_each(|index| self.copy_type(index));
                let types = self.from_types.fields(ty, variant, &self.from.words[hidden..fields]);
                (fields..).zip(types).for_each(|(index, ty)| self.copy_value(index, ty));
            }
            Shape::Closure => self.copy_closure(start),
        }
    }

    /// A function's type does not say what its closure holds. Its code does, in terms of the types
    /// that the closure holds too.
    fn copy_closure(&mut self, start: usize) {
        let function = &self.code.functions[self.from.words[start] as usize];
        self.to.words.push(self.from.words[start]);
        for (index, &slot) in (start + 1..).zip(&function.captures) {
            let Content::Value(ty) = &function.slots[slot] else {
                self.copy_type(index);
                continue;
            };
            let captured = |variable| {
                let offset = function.captures.iter().position(|&it| it == variable);
                self.from.words
                    [start + 1 + offset.expect("a closure captures the types of its values")]
            };
            let ty = self.from_types.build(ty, &captured);
            self.copy_value(index, ty);
        }
    }

    fn copy_value(&mut self, index: usize, ty: TypePointer) {
        self.scan.push((self.to.words.len(), ty));
        self.to.words.push(self.from.words[index]);
    }

    fn copy_type(&mut self, index: usize) {
        let copy = self.keep_type(self.from.words[index]);
        self.to.words.push(copy);
    }
}
