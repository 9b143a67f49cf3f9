//! How the values of a data type are stored.
//!
//! Note [Constructors are not tags]
//!
//! A constructor that holds nothing is its own number. Any other is a cell: the types that it hides,
//! then its fields. Only if a type has several such constructors does the cell start with the
//! number, because `case` needs it:
//!
//! ```text
//! data List a = Nil | Cons a (List a)      -- 0, or a cell of two words
//! data Shape  = Dot Int | Line Int Int     -- a cell of two words, or of three
//! ```
//!
//! That number means nothing without the type, and no word says whether another is an address.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use thunkwise_core::{DataKind, DataType, Name, Program};

use crate::heap::{Heap, Word};
use crate::types::TypeCode;

pub(crate) type Layouts = FxHashMap<Name, Rc<Layout>>;

pub(crate) struct Layout {
    pub is_newtype: bool,
    pub constructors: Vec<Variant>,
    /// The one constructor that is a cell, if there is exactly one.
    only_cell: Option<usize>,
}

pub(crate) struct Variant {
    pub name: Name,
    pub hidden_types: usize,
    /// Their slots are the data type's parameters, and then the hidden types.
    pub fields: Vec<TypeCode>,
}

impl Variant {
    pub fn is_cell(&self) -> bool {
        self.hidden_types + self.fields.len() > 0
    }
}

pub(crate) fn layouts(program: &Program) -> Layouts {
    let built_in =
        ["Bool", "Unit", "Box"].into_iter().filter_map(|it| DataType::built_in(it.into()));
    let all = program.data_types().iter().cloned().chain(built_in);
    all.map(|data| (data.name, Rc::new(Layout::new(&data)))).collect()
}

impl Layout {
    fn new(data: &DataType) -> Layout {
        let variant = |constructor: &thunkwise_core::Constructor| {
            let variables = [&data.parameters[..], &constructor.existentials].concat();
            let mut slot = |name| variables.iter().rposition(|&it| it == name);
            Variant {
                name: constructor.name,
                hidden_types: constructor.existentials.len(),
                fields: constructor.fields.iter().map(|it| TypeCode::new(it, &mut slot)).collect(),
            }
        };
        let constructors: Vec<Variant> = data.constructors.iter().map(variant).collect();
        let mut cells = (0..constructors.len()).filter(|&it| constructors[it].is_cell());
        let only_cell = cells.next().filter(|_| cells.next().is_none());
        Layout { is_newtype: data.kind == DataKind::Newtype, constructors, only_cell }
    }

    /// How many words of a cell give its constructor's number.
    pub fn number_size(&self) -> usize {
        usize::from(self.only_cell.is_none())
    }

    pub fn is_address(&self, value: Word) -> bool {
        value >= self.constructors.len() as Word
    }

    pub fn constructor(&self, value: Word, heap: &Heap) -> usize {
        match self.is_address(value) {
            true => self.only_cell.unwrap_or_else(|| heap.at(value)[0] as usize),
            false => value as usize,
        }
    }
}
