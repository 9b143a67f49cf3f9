//! From STG to instructions: closures, registers and labels.
//!
//! A variable keeps one register for all its life. A new one takes the lowest register that no
//! live variable has, so dead variables drop out of frames.

mod actions;
mod branches;
mod objects;
mod reuse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Code, Constant, Instruction, Markers, Move, Note, Offset, Operand, Register, Routine, Span,
    moves,
};
use crate::LoadError;
use crate::stg::{Atom, ClosureId, JoinId, LiteralId, Stg, Term, TermId, Variable};
use crate::word::Header;

/// The code of a closure, before its markers and its callees' addresses are known.
pub(super) type Draft = Vec<(Instruction, Note)>;

/// The most registers, fields or arguments. Two frames together must fit in a [`Register`].
const LIMIT: usize = 32_000;

/// Stands in an [`Offset`] until the routine is complete. The first label means none.
type Label = Offset;

/// What waits for a closure whose allocation has been generated.
struct Waiting {
    closure: ClosureId,
    fields: Vec<Variable>,
    /// The name by which a function knows itself.
    own_name: Option<Variable>,
}

struct Generator<'a> {
    stg: &'a Stg,
    code: Code,
    waiting: Vec<Waiting>,
    /// Where each variable is, in the closure at hand.
    locations: Vec<Operand>,
    /// The function that a variable is known to be.
    functions: FxHashMap<Variable, ClosureId>,
    /// The functions that are called with their closure.
    needs_closure: Vec<bool>,
    draft: Draft,
    /// The position of each label, once it is placed.
    labels: Vec<usize>,
    joins: FxHashMap<JoinId, Label>,
    /// The join points that nothing has jumped to yet. What only they read has no register.
    unreached: FxHashSet<Label>,
    /// The blocks that are yet to come, the last first. One without a term is a failed match.
    blocks: Vec<(Label, Option<TermId>)>,
    is_too_large: bool,
}

pub(super) fn generate(stg: &Stg) -> Result<(Code, Vec<Draft>), LoadError> {
    let mut generator = Generator {
        stg,
        code: Code { routines: vec![Routine::default(); stg.closures.len()], ..Code::default() },
        waiting: Vec::new(),
        locations: vec![Operand::register(Register::MAX); stg.variables.len()],
        functions: FxHashMap::default(),
        needs_closure: vec![false; stg.closures.len()],
        draft: Vec::new(),
        labels: Vec::new(),
        joins: FxHashMap::default(),
        unreached: FxHashSet::default(),
        blocks: Vec::new(),
        is_too_large: stg.sites.len() >= Header::NO_ORIGIN as usize,
    };
    for global in &stg.globals {
        let (header, fields) = generator.layout(&global.object, None);
        let fields = generator.operand_list(&fields);
        generator.code.constants.push(Constant::Object(header, fields));
        if generator.is_too_large {
            return Err(LoadError::TooLarge(global.name));
        }
    }
    let literals = (0..stg.literals.len() as u32).map(LiteralId);
    generator.code.constants.extend(literals.map(Constant::Literal));

    let mut drafts = vec![Draft::new(); stg.closures.len()];
    while let Some(waiting) = generator.waiting.pop() {
        drafts[waiting.closure.index()] = generator.routine(&waiting);
        if generator.is_too_large {
            return Err(LoadError::TooLarge(stg[stg[waiting.closure].site].definition));
        }
    }
    Ok((generator.code, drafts))
}

impl Generator<'_> {
    fn routine(&mut self, Waiting { closure: id, fields, own_name }: &Waiting) -> Draft {
        let closure = &self.stg[*id];
        self.labels = vec![0];
        let arity = closure.parameters.len();
        self.place_all(&closure.parameters, 0);
        let inputs = if arity == 0 {
            self.place_all(fields, 0);
            fields.len()
        } else if fields.is_empty() {
            arity
        } else {
            self.place_all(own_name.as_slice(), arity);
            self.place_all(fields, arity + 1);
            let (closure, count) = (self.narrow(arity), self.narrow(fields.len()));
            self.emit(Instruction::Unpack { closure, count });
            arity + 1
        };
        self.code.routines[id.index()].inputs = self.narrow(inputs);
        self.block(closure.body);
        while let Some((label, term)) = self.blocks.pop() {
            self.labels[label as usize] = self.draft.len();
            match term {
                _ if self.unreached.remove(&label) => {}
                Some(term) => self.block(term),
                None => self.emit(Instruction::NoAlternative),
            }
        }
        self.resolve_labels();
        std::mem::take(&mut self.draft)
    }

    fn resolve_labels(&mut self) {
        for (position, (instruction, note)) in self.draft.iter_mut().enumerate() {
            let resolve = |label: &mut Label| {
                *label = self.labels[*label as usize].saturating_sub(position) as Offset;
            };
            instruction.for_each_target(resolve);
            resolve(&mut note.handler);
            if let Instruction::Switch { arms, .. } = instruction {
                self.code.arms[arms.range()].iter_mut().for_each(|arm| resolve(&mut arm.target));
            }
        }
    }

    fn block(&mut self, term: TermId) {
        self.empty_released(term);
        let mut next = Some(term);
        while let Some(term) = next.filter(|_| !self.is_too_large) {
            next = self.term(term);
        }
    }

    /// Generates the start of `term`, and gives the term that follows at once.
    fn term(&mut self, term: TermId) -> Option<TermId> {
        let stg = self.stg;
        match &stg[term] {
            Term::Let { binder, object, body } => {
                self.allocate(*binder, object, term, *body);
                return Some(*body);
            }
            Term::LetRec { bindings, body } => {
                self.allocate_group(bindings, term);
                return Some(*body);
            }
            Term::Bind { binder, action, body, handler } => {
                return self.bind(*binder, action, term, *body, *handler);
            }
            Term::Join { point, body } => {
                self.assign(&stg[*point].parameters, stg[*point].body);
                let label = self.label();
                self.blocks.push((label, Some(stg[*point].body)));
                self.unreached.insert(label);
                self.joins.insert(*point, label);
                return Some(*body);
            }
            Term::Jump { point, arguments } => {
                let (moves, target) = (self.jump_moves(*point, arguments), self.reach(*point));
                if !moves.is_empty() || self.blocks.last().is_none_or(|next| next.0 != target) {
                    let moves = Span::add(&mut self.code.moves, moves);
                    self.emit(Instruction::Jump { moves, target });
                }
            }
            Term::Match { value, alternatives, default } => {
                self.switch(self.operand(*value), alternatives, *default);
            }
            Term::Tail(action) => self.tail(action, term),
            Term::Return(value) => self.give(self.operand(*value)),
            Term::Opaque => self.emit(Instruction::Opaque),
        }
        None
    }

    fn give(&mut self, value: Operand) {
        self.emit(Instruction::Return { value, markers: Markers::None });
    }

    fn jump_moves(&mut self, point: JoinId, arguments: &[Atom]) -> Vec<Move> {
        let point = &self.stg[point];
        let is_used = |parameter: &Variable| self.is_live(*parameter, point.body);
        let passed = point.parameters.iter().zip(arguments).filter(|it| is_used(it.0));
        let to_move = |(&parameter, &argument)| {
            Some(Move { to: self.register(parameter)?, from: self.operand(argument) })
        };
        let moves = passed.filter_map(to_move).collect();
        let in_use = self.live(point.body).last().map_or(0, |&last| usize::from(last) + 1);
        self.in_order(moves, in_use)
    }

    /// Orders simultaneous moves, which must leave the first `in_use` registers otherwise alone.
    fn in_order(&mut self, moves: Vec<Move>, in_use: usize) -> Vec<Move> {
        let named = moves.iter().flat_map(|it| it.from.as_register().into_iter().chain([it.to]));
        let scratch = named.map(|it| usize::from(it) + 1).fold(in_use, usize::max);
        let scratch = self.narrow(scratch);
        if self.is_too_large { Vec::new() } else { moves::sequence(moves, scratch) }
    }

    /// The label of a block that is generated after the current one.
    fn later(&mut self, term: Option<TermId>) -> Label {
        if let Some(term) = term
            && let Term::Jump { point, arguments } = &self.stg[term]
            && self.jump_moves(*point, arguments).is_empty()
        {
            return self.reach(*point);
        }
        let label = self.label();
        self.blocks.push((label, term));
        label
    }

    /// The label of a join point that is jumped to.
    fn reach(&mut self, point: JoinId) -> Label {
        let label = self.joins[&point];
        self.unreached.remove(&label);
        label
    }

    fn label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() as Label - 1
    }

    fn emit(&mut self, instruction: Instruction) {
        self.draft.push((instruction, Note::NONE));
    }

    /// Emits an instruction before which the collector may run.
    fn emit_keeping(&mut self, instruction: Instruction, live: &[Register]) {
        let live = Span::add(&mut self.code.registers, live.iter().copied());
        self.draft.push((instruction, Note { live, ..Note::NONE }));
    }

    /// A count of registers, fields or arguments, which frames are then made wide enough for.
    fn narrow(&mut self, count: usize) -> u16 {
        self.is_too_large |= count > LIMIT;
        self.code.widest = self.code.widest.max(count);
        count.min(LIMIT) as u16
    }

    fn operand(&self, atom: Atom) -> Operand {
        match atom {
            Atom::Variable(variable) => self.locations[variable.index()],
            constant => Operand::of_constant(self.stg, constant),
        }
    }

    fn zero(&self) -> Operand {
        self.operand(Atom::ZERO)
    }

    fn operand_list(&mut self, atoms: &[Atom]) -> Span<Operand> {
        let operands: Vec<_> = atoms.iter().map(|&atom| self.operand(atom)).collect();
        Span::add(&mut self.code.operands, operands)
    }

    fn register(&self, variable: Variable) -> Option<Register> {
        self.locations[variable.index()].as_register()
    }

    fn is_live(&self, variable: Variable, term: TermId) -> bool {
        self.stg.free(term).binary_search(&variable).is_ok()
    }

    /// The registers that are read by `term`, in order.
    fn live(&self, term: TermId) -> Vec<Register> {
        self.registers_of(self.stg.free(term).iter().copied())
    }

    fn registers_of(&self, variables: impl Iterator<Item = Variable>) -> Vec<Register> {
        let mut registers: Vec<_> = variables.filter_map(|it| self.register(it)).collect();
        registers.sort_unstable();
        registers.dedup();
        registers
    }

    fn place(&mut self, variable: Variable, register: usize) -> Register {
        let register = self.narrow(register);
        self.locations[variable.index()] = Operand::register(register);
        register
    }

    fn place_all(&mut self, variables: &[Variable], first: usize) {
        for (register, &variable) in (first..).zip(variables) {
            self.place(variable, register);
        }
    }

    /// Gives a register to each of `variables` that `scope` reads.
    fn assign(&mut self, variables: &[Variable], scope: TermId) {
        let taken = self.registers_of(self.stg.free_except(scope, variables));
        let used: Vec<_> = variables.iter().filter(|&&it| self.is_live(it, scope)).collect();
        for (&variable, register) in used.into_iter().zip(vacant(&taken)) {
            self.place(variable, register);
        }
    }

    /// Gives `variable` a register that holds nothing else that `scope` reads.
    fn assign_one(&mut self, variable: Variable, scope: TermId) -> Register {
        let taken = self.registers_of(self.stg.free_except(scope, &[variable]));
        self.place(variable, first_vacant(&taken))
    }
}

/// The registers that are not among `taken`, which is in order.
fn vacant(taken: &[Register]) -> impl Iterator<Item = usize> {
    let mut taken = taken.iter().map(|&it| usize::from(it)).peekable();
    (0..).filter(move |register| taken.next_if_eq(register).is_none())
}

fn first_vacant(taken: &[Register]) -> usize {
    vacant(taken).next().unwrap_or(taken.len())
}
