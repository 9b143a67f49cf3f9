//! Unknown callers: the arguments that they pass, and what they do with a result.

use thunkwise_core::{DataType, Tag, TypeKind};

use super::evaluator::{Address, Cell, Frame, Next, Trial};
use super::world::DIFFERENT;
use crate::primitives::Scalar;
use crate::stg::{Alternative, Constructor, Pattern};

/// The size of each element of an unknown structure.
const ELEMENT_SIZE: usize = 2;

/// A value that becomes whatever its first use takes it for.
#[derive(Clone, Copy)]
pub(super) struct Unknown {
    /// As a recursive structure, it has this many nodes.
    pub size: usize,
    /// As a number, it is this.
    pub number: i64,
}

/// Whether each field of a constructor is of the constructor's own type.
fn recursion(data: &DataType, constructor: usize) -> impl Iterator<Item = bool> {
    let fields = data.constructors[constructor].fields.iter();
    fields.map(|field| matches!(field.kind(), TypeKind::Data(name, _) if *name == data.name))
}

impl Trial<'_> {
    /// The value at `address`. If it is unknown, it becomes one of the type of `alternatives`.
    pub(super) fn examined(&mut self, address: Address, alternatives: &[Alternative]) -> Address {
        let (address, subject) = (self.resolved(address), self.subject);
        let Cell::Unknown(unknown) = self.heap[address] else { return address };
        let data = alternatives.iter().find_map(|it| match it.pattern {
            Pattern::Constructor(it, _) => subject.data_types.get(&(it.name, it.index)),
            Pattern::Literal(_) => None,
        });
        if let Some(instance) = data.and_then(|it| subject.instances.get(&it.name)) {
            self.heap[address] = Cell::Updated(instance.index(), address);
            return instance.index();
        }
        let cell = match (data, alternatives.first().map(|it| &it.pattern)) {
            (Some(data), _) => self.made_up(data, unknown),
            (None, Some(Pattern::Constructor(only, fields))) if !fields.is_empty() => {
                Cell::Constructor(
                    *only,
                    fields.iter().map(|_| self.allocate(Cell::Unknown(unknown))).collect(),
                )
            }
            // `Bool` and `Unit` are built in, and have no declaration.
            (None, Some(Pattern::Constructor(..))) => {
                Cell::Scalar(Scalar::Int(unknown.number % alternatives.len() as i64))
            }
            (None, _) => Cell::Scalar(Scalar::Int(unknown.number)),
        };
        let value = self.allocate(cell);
        self.heap[address] = Cell::Updated(value, value);
        value
    }

    /// A node of `data`, whose recursive fields share what is left of the size.
    fn made_up(&mut self, data: &DataType, Unknown { size, number }: Unknown) -> Cell {
        let branches = |constructor| recursion(data, constructor).filter(|&it| it).count();
        let all = 0..data.constructors.len();
        let is_recursive = all.clone().any(|it| branches(it) > 0);
        let fitting: Vec<_> =
            all.filter(|&it| (branches(it) > 0) == (is_recursive && size > 0)).collect();
        let index = fitting.get(number as usize % fitting.len().max(1)).copied().unwrap_or(0);
        let mut field = |(position, is_branch): (usize, bool)| {
            let size = match is_branch {
                true => size.saturating_sub(1) / branches(index),
                false if is_recursive => size.min(ELEMENT_SIZE),
                false => size,
            };
            let next = (number * 7 + 1 + position as i64) % 1009;
            let number = match is_branch {
                true => next,
                false if is_recursive => next % DIFFERENT as i64 + 1,
                false => number,
            };
            self.allocate(Cell::Unknown(Unknown { size, number }))
        };
        let fields: Vec<_> = recursion(data, index).enumerate().map(&mut field).collect();
        let constructor = Constructor { index: index as u32, name: data.constructors[index].name };
        if fields.is_empty() {
            Cell::Scalar(Scalar::Int(index as i64))
        } else {
            Cell::Constructor(constructor, fields)
        }
    }

    /// Gives up all that the outermost of the user's evaluations waits for, so that what follows it
    /// gets a trial too. The results that are missing become unknown.
    pub(super) fn skip_statement(&mut self) -> Option<Address> {
        let is_users =
            |frame: &Frame| matches!(frame, Frame::Bind(_, _, blame) if *blame != Tag::NONE);
        let kept = self.stack.iter().position(is_users)? + 1;
        let unknown = Cell::Unknown(Unknown { size: ELEMENT_SIZE, number: 1 });
        for frame in self.stack.split_off(kept) {
            if let Frame::Update(thunk, _) = frame {
                self.heap[thunk] = unknown.clone();
            }
        }
        Some(self.allocate(unknown))
    }

    /// An unknown function evaluates its arguments, as arithmetic does.
    pub(super) fn apply_unknown(&mut self, arguments: &[Address]) -> Next {
        let number = (self.steps as u32).wrapping_mul(2_654_435_761) >> 24;
        let result =
            self.allocate(Cell::Unknown(Unknown { size: ELEMENT_SIZE, number: number.into() }));
        self.stack.extend([result].iter().chain(arguments.iter().rev()).map(|&it| Frame::Then(it)));
        Next::Return(result)
    }

    /// An unknown caller calls each function and looks at each field, and keeps nothing.
    pub(super) fn consume(&mut self, value: Address) -> Next {
        match &self.heap[value] {
            Cell::Constructor(_, fields) => {
                self.stack
                    .extend(fields.iter().rev().flat_map(|&it| [Frame::Consume, Frame::Then(it)]));
            }
            Cell::Function(_) | Cell::Partial(..) => {
                let size = self.size;
                let argument = self.allocate(Cell::Unknown(Unknown { size, number: size as i64 }));
                self.stack.extend([Frame::Consume, Frame::Apply(vec![argument], self.blame)]);
            }
            _ => {}
        }
        Next::Return(value)
    }
}
