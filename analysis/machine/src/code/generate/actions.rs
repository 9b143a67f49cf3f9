//! Instructions that demand, call and compute.

use thunkwise_core::Primitive;

use super::{Generator, first_vacant};
use crate::code::{Frame, Instruction, Markers, Move, Note, Operand, Register, Span};
use crate::stg::{Action, Alternative, Atom, ClosureId, Object, SiteId, Term, TermId, Variable};
use crate::word::{Header, Kind};

impl<'a> Generator<'a> {
    /// Generates `binder <- action`, which is `term`, and gives the term that follows at once.
    pub(super) fn bind(
        &mut self,
        binder: Variable,
        action: &Action,
        term: TermId,
        body: TermId,
        handler: Option<TermId>,
    ) -> Option<TermId> {
        let stg = self.stg;
        let later = handler.into_iter().chain([body]).flat_map(|it| stg.free(it));
        let live = self.registers_of(later.copied().filter(|&it| it != binder));
        let result = self.place(binder, first_vacant(&live));
        let size = self.narrow(live.last().map_or(0, |&last| usize::from(last) + 1));
        let frame = Frame { size, result };
        let (instruction, at) = match *action {
            Action::Primitive { primitive, ref operands, site } => {
                return self.bind_primitive(binder, (primitive, operands, site), term, body, &live);
            }
            Action::Evaluate { value, at } => {
                (Instruction::Evaluate { value: self.operand(value), frame }, at)
            }
            Action::Apply { function, ref arguments, at } => {
                let (callee, moves) = self.pass(function, arguments, usize::from(size) + 1);
                let (function, count) = (self.operand(function), self.narrow(arguments.len()));
                match callee {
                    Some(callee) => (Instruction::Call { callee, entry: 0, moves, frame }, at),
                    None => (Instruction::Apply { function, count, moves, frame }, at),
                }
            }
        };
        let handler = handler.map_or(0, |handler| self.later(Some(handler)));
        let live = Span::add(&mut self.code.registers, live);
        self.draft.push((instruction, Note { live, at, handler }));
        Some(body)
    }

    pub(super) fn tail(&mut self, action: &Action, term: TermId) {
        let markers = Markers::None;
        let (instruction, at) = match *action {
            Action::Primitive { primitive, ref operands, site } => {
                if let Some(mut result) = self.primitive(0, (primitive, operands, site), term) {
                    if primitive.has_effect() {
                        result = self.wrap(0, result, site, &[]);
                    }
                    self.give(result);
                }
                return;
            }
            Action::Evaluate { value, at } => {
                (Instruction::TailEvaluate { value: self.operand(value), markers }, at)
            }
            Action::Apply { function, ref arguments, at } => {
                let (callee, moves) = self.pass(function, arguments, 0);
                let (function, count) = (self.operand(function), self.narrow(arguments.len()));
                match callee {
                    Some(callee) => (Instruction::TailCall { callee, entry: 0, moves }, at),
                    None => (Instruction::TailApply { function, count, moves, markers }, at),
                }
            }
        };
        self.draft.push((instruction, Note { at, ..Note::NONE }));
    }

    /// The callee if the call is direct, and the moves that put its inputs from register `first`.
    fn pass(
        &mut self,
        function: Atom,
        arguments: &[Atom],
        first: usize,
    ) -> (Option<ClosureId>, Span<Move>) {
        let known = match function {
            Atom::Variable(variable) => self.functions.get(&variable).copied(),
            Atom::Global(global) => match self.stg[global].object {
                Object::Closure(closure) => Some(closure),
                _ => None,
            },
            Atom::Literal(_) => None,
        };
        let callee = known.filter(|&it| self.stg[it].parameters.len() == arguments.len());
        let closure = callee.filter(|it| self.needs_closure[it.index()]).map(|_| function);
        let inputs = (first..).zip(arguments.iter().copied().chain(closure));
        let moves = inputs.map(|(to, atom)| Move { to: self.narrow(to), from: self.operand(atom) });
        let moves = moves.collect();
        let moves = self.in_order(moves, first + arguments.len() + 1);
        (callee, Span::add(&mut self.code.moves, moves))
    }

    fn bind_primitive(
        &mut self,
        binder: Variable,
        operation @ (primitive, operands, site): (Primitive, &[Atom], SiteId),
        term: TermId,
        body: TermId,
        live: &[Register],
    ) -> Option<TermId> {
        let alternatives = self.only_examined(binder, body);
        if let Some((alternatives, default)) = alternatives
            && self.compare(primitive, operands, alternatives, default)
        {
            return None;
        }
        let to = self.register(binder)?;
        let result = self.primitive(to, operation, term)?;
        match alternatives {
            _ if !primitive.has_effect() => Some(body),
            // The `Box` would be opened at once.
            Some(([only], _)) if only.pattern.fields().len() == 1 => {
                self.locations[only.pattern.fields()[0].index()] = result;
                Some(only.body)
            }
            _ if !self.is_live(binder, body) => Some(body),
            _ => {
                self.wrap(to, result, site, live);
                Some(body)
            }
        }
    }

    /// The alternatives of `term`, if it examines `variable` and has no other use for it.
    fn only_examined(
        &self,
        variable: Variable,
        term: TermId,
    ) -> Option<(&'a [Alternative], Option<TermId>)> {
        let Term::Match { value, alternatives, default } = &self.stg[term] else { return None };
        let mut bodies = alternatives.iter().map(|it| it.body).chain(*default);
        (*value == Atom::Variable(variable) && !bodies.any(|body| self.is_live(variable, body)))
            .then_some((alternatives, *default))
    }

    /// Generates a primitive, and gives its result without any `Box`, unless it has none.
    fn primitive(
        &mut self,
        to: Register,
        (primitive, atoms, site): (Primitive, &[Atom], SiteId),
        term: TermId,
    ) -> Option<Operand> {
        use Primitive::*;
        let operands: Vec<_> = atoms.iter().map(|&atom| self.operand(atom)).collect();
        let zero = self.zero();
        let instruction = match (primitive, &operands[..]) {
            (Raise, &[exception]) => Instruction::Raise { exception },
            (IntToInteger | IntToChar | CharToInt, &[from]) => Instruction::Move { to, from },
            (IntAdd | IntegerAdd, &[left, right]) => {
                Instruction::Add { primitive, to, left, right, site }
            }
            (IntSubtract | IntegerSubtract, &[left, right]) => {
                Instruction::Subtract { primitive, to, left, right, site }
            }
            (RefRead, &[array, _]) => Instruction::Read { to, array, index: zero },
            (ArrayRead, &[array, index, _]) => Instruction::Read { to, array, index },
            (RefWrite, &[array, value, _]) => Instruction::Write { array, index: zero, value },
            (ArrayWrite, &[array, index, value, _]) => Instruction::Write { array, index, value },
            (_, &([left @ right] | [left, right])) if !primitive.has_effect() => {
                Instruction::Compute { primitive, to, left, right, site }
            }
            _ => Instruction::Perform { primitive, to, operands: self.operand_list(atoms), site },
        };
        let live = if instruction.may_collect() { self.live(term) } else { Vec::new() };
        self.emit_keeping(instruction, &live);
        (primitive != Raise).then(|| instruction.destination().map_or(zero, Operand::register))
    }

    /// Puts `result` in a `Box`.
    fn wrap(&mut self, to: Register, result: Operand, site: SiteId, live: &[Register]) -> Operand {
        let header = Header::new(Kind::CONSTRUCTOR, 1, 0, site.0);
        let fields = Span::add(&mut self.code.operands, [result]);
        let live: Vec<_> = live.iter().copied().chain(result.as_register()).collect();
        self.emit_keeping(Instruction::Allocate { to, header, fields, is_cell: true }, &live);
        Operand::register(to)
    }
}
