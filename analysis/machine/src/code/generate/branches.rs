//! Instructions that choose.

use thunkwise_core::Primitive;

use super::{Generator, Label};
use crate::code::{Arm, Instruction, Load, Operand, Span};
use crate::primitives::Scalar;
use crate::stg::{Alternative, Atom, Pattern, SiteId, TermId};
use crate::word::{Header, Kind, Word};

impl Generator<'_> {
    /// Generates a comparison and the match on its result as one instruction, if it is one.
    pub(super) fn compare(
        &mut self,
        primitive: Primitive,
        operands: &[Atom],
        alternatives: &[Alternative],
        default: Option<TermId>,
    ) -> bool {
        use Instruction::{If, IfEqual, IfLess};
        use Primitive::*;
        let &[left, right] = operands else { return false };
        if primitive.signature(&[]).1 != thunkwise_core::Type::bool() {
            return false;
        }
        let (left, right) = (self.operand(left), self.operand(right));
        let [otherwise, then] = [0, 1].map(|index| {
            let chosen = alternatives.iter().find(|it| self.number(&it.pattern) == Some(index));
            chosen.map(|it| it.body).or(default)
        });
        let is_shared = otherwise == then;
        let otherwise = self.later(otherwise);
        let then = if is_shared { otherwise } else { self.later(then) };
        self.emit(match primitive {
            IntEqual | IntegerEqual | CharEqual => IfEqual { left, right, then, otherwise },
            IntNotEqual | IntegerNotEqual | CharNotEqual => {
                IfEqual { left, right, then: otherwise, otherwise: then }
            }
            IntLess | IntegerLess | CharLess => IfLess { left, right, then, otherwise },
            IntGreater | IntegerGreater | CharGreater => {
                IfLess { left: right, right: left, then, otherwise }
            }
            IntGreaterEqual | IntegerGreaterEqual | CharGreaterEqual => {
                IfLess { left, right, then: otherwise, otherwise: then }
            }
            IntLessEqual | IntegerLessEqual | CharLessEqual => {
                IfLess { left: right, right: left, then: otherwise, otherwise: then }
            }
            _ => If { primitive, left, right, then, otherwise },
        });
        true
    }

    pub(super) fn switch(&mut self, value: Operand, all: &[Alternative], default: Option<TermId>) {
        let default = self.later(default);
        let numbers: Option<Vec<_>> = all.iter().map(|it| self.number(&it.pattern)).collect();
        let range = numbers.as_ref().and_then(|it| Some(*it.iter().min()?..=*it.iter().max()?));
        let has_constructors = all.iter().any(|it| matches!(it.pattern, Pattern::Constructor(..)));
        let is_dense = |first: i32, last: i32| {
            all.len() > 1 && last.abs_diff(first) as usize <= 128.max(4 * all.len())
        };
        match numbers.zip(range) {
            Some((numbers, range))
                if has_constructors || is_dense(*range.start(), *range.end()) =>
            {
                let first = *range.start();
                let (loads, release) = (Span::EMPTY, SiteId::NONE);
                let hole = Arm { key: Word(0), target: default, loads, release };
                let mut arms = vec![hole; range.count()];
                for (alternative, number) in all.iter().zip(numbers).rev() {
                    arms[number.abs_diff(first) as usize] = self.arm(alternative, number);
                }
                let arms = Span::add(&mut self.code.arms, arms);
                self.emit(Instruction::Switch { value, first, arms, default });
            }
            _ => self.test_in_turn(value, all, default),
        }
    }

    fn test_in_turn(&mut self, left: Operand, alternatives: &[Alternative], default: Label) {
        if alternatives.is_empty() {
            self.emit(Instruction::Jump { moves: Span::EMPTY, target: default });
        }
        for (position, alternative) in alternatives.iter().enumerate() {
            let Pattern::Literal(literal) = alternative.pattern else { continue };
            let right = self.operand(Atom::Literal(literal));
            let (then, next) = (self.later(Some(alternative.body)), self.label());
            let otherwise = if position + 1 == alternatives.len() { default } else { next };
            self.emit(Instruction::IfEqual { left, right, then, otherwise });
            self.labels[next as usize] = self.draft.len();
        }
    }

    fn arm(&mut self, Alternative { pattern, body }: &Alternative, number: i32) -> Arm {
        let fields = pattern.fields();
        let key = match self.narrow(fields.len()) {
            0 => Word::small(number.into()),
            size => Header::new(Kind::CONSTRUCTOR, size, number as u16, 0).shape(),
        };
        self.assign(fields, *body);
        let used = (0..=u16::MAX).zip(fields).filter(|it| self.is_live(*it.1, *body));
        let loads: Vec<_> =
            used.filter_map(|(field, &it)| Some(Load { to: self.register(it)?, field })).collect();
        let loads = Span::add(&mut self.code.loads, loads);
        let release = self.stg.cells.releases.get(body).map_or(SiteId::NONE, |it| it.site);
        Arm { key, loads, release, target: self.later(Some(*body)) }
    }

    /// The number of a constructor, or a literal that is not far from zero.
    fn number(&self, pattern: &Pattern) -> Option<i32> {
        match pattern {
            Pattern::Constructor(constructor, _) => constructor.index.try_into().ok(),
            Pattern::Literal(literal) => match self.stg[*literal] {
                Scalar::Int(number) => number.try_into().ok(),
                _ => None,
            },
        }
    }
}
