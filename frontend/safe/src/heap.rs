//! Values, and the heap of regions. Building, destroying and reusing a cell take constant time.

use thunkwise_core::{Primitive, with_stack};

use crate::program::{Constructor, Pattern};
use crate::run::Fault;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Value {
    Int(i64),
    Bool(bool),
    /// A constructor without fields, which takes no cell.
    Constant(usize),
    /// A place in the heap, and how many cells had left that place when this one came.
    Cell(usize, u32),
}

struct Cell {
    constructor: usize,
    fields: Box<[Value]>,
    region: usize,
    /// Its position in the list of its region.
    position: usize,
}

pub(crate) struct Heap<'a> {
    constructors: &'a [Constructor],
    places: Vec<(u32, Option<Cell>)>,
    vacant: Vec<usize>,
    /// The places of each region, as far as there are cells.
    regions: Vec<Vec<usize>>,
    limit: usize,
    pub allocated: u64,
}

impl Value {
    pub fn operate(primitive: Primitive, left: Value, right: Value) -> Result<Value, Fault> {
        let (Value::Int(a), Value::Int(b)) = (left, right) else {
            unreachable!("operands are typed as Int")
        };
        let is_inexact_and_negative = || a.wrapping_rem(b) != 0 && (a < 0) != (b < 0);
        Ok(match primitive {
            Primitive::IntAdd => Value::Int(a.wrapping_add(b)),
            Primitive::IntSubtract => Value::Int(a.wrapping_sub(b)),
            Primitive::IntMultiply => Value::Int(a.wrapping_mul(b)),
            Primitive::IntDiv | Primitive::IntMod if b == 0 => return Err(Fault::DivisionByZero),
            Primitive::IntDiv => {
                Value::Int(a.wrapping_div(b) - i64::from(is_inexact_and_negative()))
            }
            Primitive::IntMod => {
                Value::Int(a.wrapping_rem(b) + if is_inexact_and_negative() { b } else { 0 })
            }
            Primitive::IntEqual => Value::Bool(a == b),
            Primitive::IntNotEqual => Value::Bool(a != b),
            Primitive::IntLess => Value::Bool(a < b),
            Primitive::IntLessEqual => Value::Bool(a <= b),
            Primitive::IntGreater => Value::Bool(a > b),
            Primitive::IntGreaterEqual => Value::Bool(a >= b),
            _ => unreachable!("Safe's Prelude has no other primitive"),
        })
    }
}

impl<'a> Heap<'a> {
    pub fn new(constructors: &'a [Constructor], limit: usize) -> Heap<'a> {
        Heap {
            constructors,
            places: Vec::new(),
            vacant: Vec::new(),
            regions: Vec::new(),
            limit,
            allocated: 0,
        }
    }

    /// The most cells that have been alive at once: a place is only added when none is vacant.
    pub fn peak(&self) -> usize {
        self.places.len()
    }

    pub fn cells_in(&self, region: usize) -> usize {
        self.regions.get(region).map_or(0, Vec::len)
    }

    pub fn build(
        &mut self,
        constructor: usize,
        fields: Box<[Value]>,
        region: usize,
    ) -> Result<Value, Fault> {
        if fields.is_empty() {
            return Ok(Value::Constant(constructor));
        }
        let place = self.vacant.pop().unwrap_or_else(|| {
            self.places.push((0, None));
            self.places.len() - 1
        });
        if self.places.len().max(region) > self.limit {
            return Err(Fault::OutOfMemory);
        }
        self.regions.resize_with(self.regions.len().max(region + 1), Vec::new);
        let position = self.regions[region].len();
        self.regions[region].push(place);
        self.places[place].1 = Some(Cell { constructor, fields, region, position });
        self.allocated += 1;
        Ok(Value::Cell(place, self.places[place].0))
    }

    fn place(&self, value: Value) -> Result<usize, Fault> {
        match value {
            Value::Cell(place, age) if self.places[place].0 == age => Ok(place),
            _ => Err(Fault::Dangling),
        }
    }

    fn cell(&self, value: Value) -> Result<&Cell, Fault> {
        self.places[self.place(value)?].1.as_ref().ok_or(Fault::Dangling)
    }

    /// The position of the first pattern that `value` matches, and the fields that this binds.
    pub fn select(
        &self,
        value: Value,
        mut patterns: impl Iterator<Item = Pattern>,
    ) -> Result<(usize, &[Value]), Fault> {
        let (own, fields) = match value {
            Value::Int(value) => (Pattern::Int(value), &[][..]),
            Value::Bool(value) => (Pattern::Bool(value), &[][..]),
            Value::Constant(constructor) => (Pattern::Constructor(constructor), &[][..]),
            Value::Cell(..) => {
                self.cell(value).map(|it| (Pattern::Constructor(it.constructor), &it.fields[..]))?
            }
        };
        let mut is_default = false;
        let position = patterns.position(|it| {
            is_default = it == Pattern::Default;
            is_default || it == own
        });
        let position =
            position.ok_or_else(|| Fault::NoMatch("Non-exhaustive patterns in case".into()))?;
        Ok((position, if is_default { &[] } else { fields }))
    }

    fn vacate(&mut self, place: usize) -> Option<Cell> {
        self.vacant.push(place);
        self.places[place].0 = self.places[place].0.wrapping_add(1);
        self.places[place].1.take()
    }

    /// Frees the cell, if there is one, and gives the region that it was in.
    pub fn destroy(&mut self, value: Value) -> Result<Option<usize>, Fault> {
        let Value::Cell(..) = value else { return Ok(None) };
        let Cell { region, position, .. } =
            self.vacate(self.place(value)?).ok_or(Fault::Dangling)?;
        self.regions[region].swap_remove(position);
        if let Some(moved) =
            self.regions[region].get(position).and_then(|&it| self.places[it].1.as_mut())
        {
            moved.position = position;
        }
        Ok(Some(region))
    }

    /// A new pointer to the same cell. The old ones dangle.
    pub fn reuse(&mut self, value: Value) -> Result<Value, Fault> {
        let Value::Cell(..) = value else { return Ok(value) };
        let place = self.place(value)?;
        self.places[place].0 = self.places[place].0.wrapping_add(1);
        Ok(Value::Cell(place, self.places[place].0))
    }

    /// Copies the spine into `region`. The other fields are shared.
    pub fn copy(&mut self, value: Value, region: usize) -> Result<Value, Fault> {
        let Value::Cell(..) = value else { return Ok(value) };
        let cell = self.cell(value)?;
        let (constructor, mut fields) = (cell.constructor, cell.fields.clone());
        for (field, _) in
            fields.iter_mut().zip(&self.constructors[constructor].is_recursive).filter(|it| *it.1)
        {
            *field = with_stack(|| self.copy(*field, region))?;
        }
        self.build(constructor, fields, region)
    }

    /// Frees all regions above `region`.
    pub fn release_above(&mut self, region: usize) {
        while self.regions.len() > region + 1 {
            self.regions.pop().into_iter().flatten().for_each(|place| _ = self.vacate(place));
        }
    }

    pub fn show(&self, value: Value) -> Result<String, Fault> {
        let mut text = String::new();
        self.write(value, false, &mut text).map(|()| text)
    }

    fn write(&self, value: Value, is_field: bool, out: &mut String) -> Result<(), Fault> {
        if out.len() / 16 > self.limit {
            return Err(Fault::OutOfMemory);
        }
        let plain = match value {
            Value::Int(value) if value < 0 && is_field => format!("({value})"),
            Value::Int(value) => value.to_string(),
            Value::Bool(value) => if value { "True" } else { "False" }.to_owned(),
            Value::Constant(constructor) => {
                return self.write_cell(constructor, &[], is_field, out);
            }
            Value::Cell(..) => {
                let Cell { constructor, fields, .. } = self.cell(value)?;
                return self.write_cell(*constructor, fields, is_field, out);
            }
        };
        out.push_str(&plain);
        Ok(())
    }

    fn write_cell<'s>(
        &'s self,
        constructor: usize,
        mut fields: &'s [Value],
        is_field: bool,
        out: &mut String,
    ) -> Result<(), Fault> {
        let constructor = &self.constructors[constructor];
        let (name, mut parts) = (constructor.name().as_str(), fields.to_vec());
        let (open, separator, close) = if constructor.data.name == "List" {
            parts.clear();
            while let [first, rest] = *fields {
                parts.push(first);
                fields = if let Value::Cell(..) = rest { &self.cell(rest)?.fields } else { &[] };
            }
            ("[".to_owned(), ",", "]")
        } else if name.starts_with('(') || constructor.data.name == "Unit" {
            ("(".to_owned(), ",", ")")
        } else {
            let name = if name.starts_with(':') { format!("({name})") } else { name.to_owned() };
            match (parts.is_empty(), is_field) {
                (true, _) => (name, "", ""),
                (false, true) => (format!("({name} "), " ", ")"),
                (false, false) => (format!("{name} "), " ", ""),
            }
        };
        out.push_str(&open);
        for (position, part) in parts.into_iter().enumerate() {
            out.push_str(if position == 0 { "" } else { separator });
            with_stack(|| self.write(part, separator == " ", out))?;
        }
        out.push_str(close);
        Ok(())
    }
}
