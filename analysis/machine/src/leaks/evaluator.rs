//! A plain lazy machine whose heap is never collected, so that an address is also a time.

use rustc_hash::FxHashSet;
use thunkwise_core::{Name, Tag};

use super::spines::Spines;
use super::subject::{Subject, at_size};
use super::unknown::Unknown;
use super::world::MadeUpWorld;
use super::{Keeper, Measures, Start};
use crate::Outcome;
use crate::primitives::{Effects, Scalar};
use crate::stg::{
    Action, Alternative, Atom, ClosureId, Constructor, Object, Pattern, SiteId, Stg, Term, TermId,
    Variable,
};

/// How often a trial of the program gives up on a long statement. They share as many steps again.
const SKIPS: usize = 4;

/// A position in the heap. Globals come first, then literals.
pub(super) type Address = usize;

#[derive(Clone)]
pub(super) enum Cell {
    Scalar(Scalar),
    Constructor(Constructor, Vec<Address>),
    Function(Suspended),
    Partial(Address, Vec<Address>, Tag),
    Mutable(Vec<Address>),
    /// The keeper is known once the thunk has been stored somewhere.
    Thunk(Suspended, Option<Keeper>),
    BlackHole,
    /// The value, and the size of the heap when it was reached.
    Updated(Address, usize),
    /// The reference that one of the user's variables stands for.
    Named(SiteId, Address),
    Unknown(Unknown),
}

#[derive(Clone)]
pub(super) struct Suspended {
    pub closure: ClosureId,
    pub captured: Vec<Address>,
    /// The user's term that it is, or on whose behalf a library made it.
    pub blame: Tag,
    /// Whether a thunk of the same code made it, as happens with the rest of a stream.
    pub is_continuation: bool,
}

pub(super) enum Frame {
    /// The rest of a `Bind`, with the values of the variables that it needs.
    Bind(TermId, Vec<(Variable, Address)>, Tag),
    /// The thunk, and the code of the one whose evaluation it interrupts.
    Update(Address, Option<ClosureId>),
    Apply(Vec<Address>, Tag),
    /// Drops the value, and demands this instead.
    Then(Address),
    /// Uses all of the value.
    Consume,
}

pub(super) enum Next {
    Run(TermId),
    Demand(Address),
    Return(Address),
    Raise(Address),
}

/// What one trial showed.
#[derive(Clone)]
pub(super) struct Observation {
    pub size: usize,
    pub measures: Measures,
    pub steps: usize,
    pub outcome: Result<(), Outcome>,
    /// Whether the program read from a stream or a file.
    pub has_read: bool,
}

pub(super) struct Trial<'a> {
    pub subject: &'a Subject<'a>,
    pub stg: &'a Stg,
    pub heap: Vec<Cell>,
    pub stack: Vec<Frame>,
    /// The value of each variable. Frames and closures put back those that they need.
    pub variables: Vec<Address>,
    /// The user's term on whose behalf the machine works.
    pub blame: Tag,
    /// The code of the innermost thunk that is being evaluated.
    evaluating: Option<ClosureId>,
    /// The size of the made-up input.
    pub size: usize,
    pub steps: usize,
    pub all_steps: usize,
    /// The user's definitions that any trial has entered.
    pub entered: FxHashSet<Name>,
    /// The globals that this trial has changed, as they were.
    changed: Vec<(Address, Cell)>,
    pub measures: Measures,
    pub spines: Spines,
}

impl<'a> Trial<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Trial<'a> {
        let stg = &subject.stg;
        let mut trial = Trial {
            subject,
            stg,
            heap: Vec::new(),
            stack: Vec::new(),
            variables: vec![0; stg.variables.len()],
            blame: Tag::NONE,
            evaluating: None,
            size: 0,
            steps: 0,
            all_steps: 0,
            entered: FxHashSet::default(),
            changed: Vec::new(),
            measures: Measures::default(),
            spines: Spines::default(),
        };
        trial.heap = stg.globals.iter().map(|global| trial.build(&global.object)).collect();
        trial
    }

    /// The address of the first cell that a trial makes.
    pub fn first_new(&self) -> Address {
        self.stg.globals.len() + self.stg.literals.len()
    }

    /// Runs one trial on input of this size, and leaves the program as it was.
    pub fn run(&mut self, start: Start, size: usize, steps: usize) -> Observation {
        let (root, arguments, skips) = match start {
            Start::Entry(root, arguments) => (root, arguments, SKIPS),
            Start::Definition(root) => {
                self.stack.push(Frame::Consume);
                (root, 1, 0)
            }
        };
        self.size = size;
        self.heap.extend(self.stg.literals.iter().map(|it| Cell::Scalar(at_size(it, size))));
        let mut world = MadeUpWorld::new(size, arguments);
        let effects = &mut Effects::new(&mut world);
        let outcome = self.evaluate(Next::Demand(self.address(root)), steps, effects);
        let mut latest = outcome.clone();
        for _ in 0..skips {
            if let Err(Outcome::StepLimit(_)) = latest
                && let Some(result) = self.skip_statement()
            {
                latest = self.evaluate(Next::Return(result), self.steps + steps / SKIPS, effects);
            }
        }
        self.all_steps += self.steps;
        self.heap.truncate(self.stg.globals.len());
        self.changed.drain(..).for_each(|(address, cell)| self.heap[address] = cell);
        self.stack.clear();
        self.spines = Spines::default();
        (self.blame, self.evaluating) = (Tag::NONE, None);
        let (measures, steps) =
            (std::mem::take(&mut self.measures), std::mem::take(&mut self.steps));
        Observation { size, measures, steps, outcome, has_read: world.has_been_read() }
    }

    fn evaluate(
        &mut self,
        mut next: Next,
        budget: usize,
        effects: &mut Effects<'_>,
    ) -> Result<(), Outcome> {
        let mut next_census = 0;
        while self.steps < budget {
            self.steps += 1;
            next = match next {
                Next::Run(term) => {
                    // A census costs as much as the steps until the next.
                    if self.steps >= next_census {
                        next_census = self.steps + self.census(term);
                    }
                    self.term(term, effects)?
                }
                Next::Demand(address) => self.demand(address)?,
                Next::Return(value) => match self.stack.pop() {
                    Some(frame) => self.resume(frame, value)?,
                    None => return Ok(()),
                },
                Next::Raise(exception) => self.unwind(exception)?,
            };
        }
        Err(Outcome::StepLimit(budget as u64))
    }

    fn term(&mut self, term: TermId, effects: &mut Effects<'_>) -> Result<Next, Outcome> {
        let stg = self.stg;
        Ok(Next::Run(match &stg[term] {
            Term::Let { binder, object, body } => {
                self.variables[binder.index()] = self.allocate_object(object);
                *body
            }
            Term::LetRec { bindings, body } => {
                let places = bindings.iter().zip(self.heap.len()..);
                places.for_each(|((binder, _), place)| self.variables[binder.index()] = place);
                bindings.iter().for_each(|(_, object)| self.heap.push(self.build(object)));
                *body
            }
            Term::Bind { binder, action, body, handler } => {
                let alive = handler.iter().chain([body]).flat_map(|&it| stg.free(it));
                let saved =
                    alive.filter(|&it| it != binder).map(|&it| (it, self.variables[it.index()]));
                let saved: Vec<_> = saved.collect();
                self.steps += saved.len() / 16;
                self.stack.push(Frame::Bind(term, saved, self.blame));
                return self.action(action, effects);
            }
            Term::Match { value, alternatives, default } => {
                let value = self.examined(self.address(*value), alternatives);
                self.choose(value, alternatives).or(*default).ok_or_else(Outcome::no_alternative)?
            }
            Term::Join { body, .. } => *body,
            Term::Jump { point, arguments } => {
                self.assign(&stg[*point].parameters, &self.addresses(arguments));
                stg[*point].body
            }
            Term::Tail(action) => return self.action(action, effects),
            Term::Return(value) => return Ok(Next::Demand(self.address(*value))),
            Term::Opaque => return Err(Outcome::opaque()),
        }))
    }

    fn choose(&mut self, value: Address, alternatives: &[Alternative]) -> Option<TermId> {
        let cell = &self.heap[value];
        let chosen = alternatives.iter().find(|it| match (&it.pattern, cell) {
            (Pattern::Literal(literal), Cell::Scalar(scalar)) => {
                let literal = &self.heap[self.address(Atom::Literal(*literal))];
                matches!(literal, Cell::Scalar(it) if it == scalar)
            }
            (Pattern::Constructor(wanted, names), Cell::Scalar(scalar)) => {
                names.is_empty() && *scalar == Scalar::Int(wanted.index.into())
            }
            (Pattern::Constructor(wanted, names), Cell::Constructor(given, fields)) => {
                wanted.index == given.index && names.len() == fields.len()
            }
            _ => false,
        })?;
        if let Cell::Constructor(_, fields) = cell {
            let named = chosen.pattern.fields().iter().zip(fields);
            named.for_each(|(variable, &field)| self.variables[variable.index()] = field);
        }
        Some(chosen.body)
    }

    fn action(&mut self, action: &Action, effects: &mut Effects<'_>) -> Result<Next, Outcome> {
        Ok(match action {
            Action::Evaluate { value, .. } => Next::Demand(self.address(*value)),
            Action::Apply { function, arguments, at } => {
                let call =
                    Some(self.stg[*at].tag).filter(|tag| self.subject.users.tags.contains(tag));
                self.stack
                    .push(Frame::Apply(self.addresses(arguments), call.unwrap_or(self.blame)));
                Next::Demand(self.address(*function))
            }
            Action::Primitive { primitive, operands, .. } => {
                self.primitive(*primitive, &self.addresses(operands), effects)?
            }
        })
    }

    fn demand(&mut self, address: Address) -> Result<Next, Outcome> {
        let address = self.resolved(address);
        match &self.heap[address] {
            Cell::BlackHole => return Err(Outcome::Loop),
            Cell::Thunk(..) => {}
            _ => return Ok(Next::Return(address)),
        }
        let thunk = std::mem::replace(&mut self.heap[address], Cell::BlackHole);
        let Cell::Thunk(suspended, _) = &thunk else { return Err(Outcome::ill_typed()) };
        self.stack.push(Frame::Update(address, self.evaluating.replace(suspended.closure)));
        // A collector has dropped the rest of the cell by now, so no census may see it.
        let next = match self.selected(suspended) {
            Some(field) => Next::Demand(field),
            None => self.enter(suspended, &[]),
        };
        self.changed.extend((address < self.first_new()).then_some((address, thunk)));
        Ok(next)
    }

    fn resume(&mut self, frame: Frame, value: Address) -> Result<Next, Outcome> {
        Ok(match frame {
            Frame::Bind(term, saved, blame) => {
                let Term::Bind { binder, body, .. } = self.stg[term] else {
                    return Err(Outcome::ill_typed());
                };
                self.restore(&saved, blame, (binder, value));
                Next::Run(body)
            }
            Frame::Update(thunk, interrupted) => {
                self.evaluating = interrupted;
                self.heap[thunk] = Cell::Updated(value, self.heap.len());
                self.note_updated(thunk, value);
                Next::Return(value)
            }
            Frame::Apply(arguments, blame) => self.apply(value, arguments, blame)?,
            Frame::Then(next) => Next::Demand(next),
            Frame::Consume => self.consume(value),
        })
    }

    /// The thunks that an exception interrupts stay black holes: to need one again ends the trial.
    fn unwind(&mut self, exception: Address) -> Result<Next, Outcome> {
        while let Some(frame) = self.stack.pop() {
            if let Frame::Bind(term, saved, blame) = frame
                && let Term::Bind { binder, handler: Some(handler), .. } = self.stg[term]
            {
                self.restore(&saved, blame, (binder, exception));
                return Ok(Next::Run(handler));
            }
        }
        Err(Outcome::Uncaught)
    }

    fn restore(&mut self, saved: &[(Variable, Address)], blame: Tag, result: (Variable, Address)) {
        saved.iter().chain([&result]).for_each(|&(it, value)| self.variables[it.index()] = value);
        self.blame = blame;
    }

    fn apply(
        &mut self,
        function: Address,
        mut arguments: Vec<Address>,
        blame: Tag,
    ) -> Result<Next, Outcome> {
        match self.heap[function].clone() {
            Cell::Partial(inner, earlier, blame) => {
                self.apply(inner, [earlier, arguments].concat(), blame)
            }
            Cell::Function(suspended) => {
                let arity = self.stg[suspended.closure].parameters.len();
                if arguments.len() < arity {
                    return Ok(Next::Return(
                        self.allocate(Cell::Partial(function, arguments, blame)),
                    ));
                }
                let surplus = arguments.split_off(arity);
                self.stack.extend((!surplus.is_empty()).then_some(Frame::Apply(surplus, blame)));
                self.blame = blame;
                Ok(self.enter(&suspended, &arguments))
            }
            Cell::Unknown(_) => Ok(self.apply_unknown(&arguments)),
            _ => Err(Outcome::ill_typed()),
        }
    }

    fn enter(&mut self, suspended: &Suspended, arguments: &[Address]) -> Next {
        let closure = &self.stg[suspended.closure];
        if suspended.blame != Tag::NONE {
            self.blame = suspended.blame;
        }
        if self.subject.place(closure.site).is_some() {
            self.entered.insert(self.stg[closure.site].definition);
        }
        self.assign(&closure.captured, &suspended.captured);
        self.assign(&closure.parameters, arguments);
        Next::Run(closure.body)
    }

    fn assign(&mut self, variables: &[Variable], values: &[Address]) {
        variables.iter().zip(values).for_each(|(it, &value)| self.variables[it.index()] = value);
    }

    fn allocate_object(&mut self, object: &Object) -> Address {
        let cell = match self.build(object) {
            // A loop that hands a variable on must not pile up its names.
            Cell::Named(site, target) => match self.heap[target] {
                Cell::Named(earlier, _) if earlier == site => return target,
                Cell::Named(_, inner) => Cell::Named(site, inner),
                _ => Cell::Named(site, target),
            },
            Cell::Constructor(constructor, fields) => {
                fields.iter().for_each(|&field| self.note_stored(field, Keeper::Field));
                Cell::Constructor(constructor, fields)
            }
            cell => cell,
        };
        let address = self.allocate(cell);
        if let Object::Counter { .. } = object {
            self.note_named(address);
        }
        address
    }

    pub fn note_stored(&mut self, address: Address, by: Keeper) {
        let address = self.resolved(address);
        if let Cell::Thunk(_, keeper) = &mut self.heap[address] {
            *keeper = (*keeper).max(Some(by));
        }
    }

    fn build(&self, object: &Object) -> Cell {
        match object {
            &Object::Closure(closure) => {
                let code = &self.stg[closure];
                let captured = code.captured.iter().map(|it| self.variables[it.index()]).collect();
                let blame = self.subject.place(code.site).unwrap_or(self.blame);
                let is_continuation = self.evaluating == Some(closure);
                let suspended = Suspended { closure, captured, blame, is_continuation };
                if code.parameters.is_empty() {
                    Cell::Thunk(suspended, None)
                } else {
                    Cell::Function(suspended)
                }
            }
            Object::Constructor { constructor, fields, .. } => {
                Cell::Constructor(*constructor, self.addresses(fields))
            }
            Object::Counter { site, target } => Cell::Named(*site, self.address(*target)),
        }
    }

    pub fn allocate(&mut self, cell: Cell) -> Address {
        self.heap.push(cell);
        self.heap.len() - 1
    }

    /// What `address` stands for, past names and updated thunks.
    pub fn resolved(&self, mut address: Address) -> Address {
        while let Cell::Named(_, next) | Cell::Updated(next, _) = self.heap[address] {
            address = next;
        }
        address
    }

    pub fn address(&self, atom: Atom) -> Address {
        match atom {
            Atom::Variable(variable) => self.variables[variable.index()],
            Atom::Global(global) => global.index(),
            Atom::Literal(literal) => self.stg.globals.len() + literal.index(),
        }
    }

    fn addresses(&self, atoms: &[Atom]) -> Vec<Address> {
        atoms.iter().map(|&atom| self.address(atom)).collect()
    }
}
