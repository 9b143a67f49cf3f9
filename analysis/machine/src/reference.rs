//! The reference evaluator: the natural semantics of STG, written to be read. It is the
//! specification of the virtual machine.

mod drag;
mod mutable;
mod release;

use rustc_hash::FxHashMap;
use thunkwise_core::with_stack;

use crate::ledger::Ledger;
use crate::primitives::{Effects, Scalar};
use crate::result::Head;
use crate::stg::{
    Action, Alternative, Atom, ClosureId, Object, Pattern, SiteId, Stg, Term, TermId, UseId,
    Variable,
};
use crate::{Breach, Options, Outcome, Report, Stats};

/// A position in the heap. Globals come first, then literals.
type Address = usize;

type Environment = FxHashMap<Variable, Address>;

#[derive(Clone)]
enum Cell {
    Scalar(Scalar),
    Constructor(u32, Vec<Address>),
    Function(ClosureId, Vec<Address>),
    Partial(Address, Vec<Address>),
    /// An array or a mutable cell.
    Mutable(Vec<Address>),
    Thunk(ClosureId, Vec<Address>),
    /// A thunk that was entered and will be updated.
    BlackHole,
    /// A thunk that was entered and will not be updated.
    Spent,
    Updated(Address),
    Raised(Address),
    Counter(Address),
}

/// The demands that a thunk or a counter has seen.
#[derive(Clone, Copy)]
enum Demands {
    None,
    One(UseId),
    Several,
}

struct Entry {
    cell: Cell,
    /// The site of a thunk, a counter or a constructor.
    site: Option<SiteId>,
    demands: Demands,
}

/// Why an evaluation has no value.
enum Abort {
    Raise(Address),
    Stop(Outcome),
}

impl From<Outcome> for Abort {
    fn from(outcome: Outcome) -> Abort {
        Abort::Stop(outcome)
    }
}

/// What remains of an evaluation. Returning it keeps tail calls off the native stack.
enum Next {
    Value(Address),
    Run(TermId, Environment),
}

/// What an unfinished evaluation around the current one keeps alive.
struct Waiting {
    addresses: Vec<Address>,
    terms: Vec<TermId>,
}

struct Evaluator<'a, 'w> {
    stg: &'a Stg,
    options: &'a Options,
    effects: &'a mut Effects<'w>,
    heap: Vec<Entry>,
    waiting: Vec<Waiting>,
    ledger: Ledger<'a>,
    stats: Stats,
    /// The place of the latest demand or call.
    at: UseId,
    drag: drag::DragChecks,
}

/// Roughly what a cell takes here, and what a nested evaluation takes of the native stack.
const CELL_BYTES: usize = 128;
const NESTING_BYTES: usize = 2048;

pub(crate) fn run(stg: &Stg, options: &Options, effects: &mut Effects<'_>) -> Report {
    let mut evaluator = Evaluator {
        stg,
        options,
        effects,
        heap: Vec::new(),
        waiting: Vec::new(),
        ledger: Ledger::new(stg),
        stats: Stats::default(),
        at: stg.entry.1,
        drag: drag::DragChecks::default(),
    };
    let outcome = match evaluator.start() {
        Ok(value) => stg.result.returned(match &evaluator.heap[value].cell {
            Cell::Scalar(scalar) => Head::Scalar(scalar.clone()),
            Cell::Constructor(index, _) => Head::Constructor(*index),
            Cell::Mutable(_) => Head::Mutable,
            _ => Head::Function,
        }),
        Err(Abort::Raise(_)) => Outcome::Uncaught,
        Err(Abort::Stop(outcome)) => outcome,
    };
    let checked_drag = stg.verifies && options.check_drag && evaluator.drag.is_within_budget();
    Report { checked_drag, ..evaluator.ledger.close(outcome, evaluator.stats) }
}

impl Evaluator<'_, '_> {
    fn start(&mut self) -> Result<Address, Abort> {
        let (stg, empty) = (self.stg, Environment::default());
        self.heap = stg.globals.iter().map(|global| self.build(&global.object, &empty)).collect();
        self.heap.extend(stg.literals.iter().cloned().map(Cell::Scalar).map(Entry::from));
        let next = self.demand(self.address(stg.entry.0, &empty))?;
        self.finish(next)
    }

    /// The value that `next` leads to.
    fn finish(&mut self, mut next: Next) -> Result<Address, Abort> {
        loop {
            next = match next {
                Next::Value(value) => return Ok(value),
                Next::Run(term, environment) => with_stack(|| self.term(term, environment))?,
            };
        }
    }

    /// The value that `start` leads to, computed while the rest of the program waits.
    fn nested(
        &mut self,
        waiting: Waiting,
        start: impl FnOnce(&mut Self) -> Result<Next, Abort>,
    ) -> Result<Address, Abort> {
        self.waiting.push(waiting);
        let result = start(self).and_then(|next| self.finish(next));
        self.waiting.pop();
        result
    }

    fn term(&mut self, term: TermId, mut environment: Environment) -> Result<Next, Abort> {
        let stg = self.stg;
        let next = match &stg[term] {
            Term::Let { binder, object, body } => {
                let address = self.allocate_object(object, &environment);
                environment.insert(*binder, address);
                *body
            }
            Term::LetRec { bindings, body } => {
                environment.extend(bindings.iter().map(|it| it.0).zip(self.heap.len()..));
                for (_, object) in bindings {
                    self.allocate(self.build(object, &environment));
                }
                *body
            }
            Term::Bind { binder, action, body, handler } => {
                let terms: Vec<_> = handler.iter().chain([body]).copied().collect();
                let alive = terms.iter().flat_map(|&term| stg.free(term));
                let addresses = alive.filter_map(|it| environment.get(it).copied()).collect();
                let waiting = Waiting { addresses, terms };
                let result = self.nested(waiting, |this| this.action(action, &environment));
                let (address, next) = match (result, handler) {
                    (Err(Abort::Raise(exception)), Some(handler)) => (exception, *handler),
                    (result, _) => (result?, *body),
                };
                environment.insert(*binder, address);
                next
            }
            Term::Match { value, alternatives, default } => {
                let value = self.address(*value, &environment);
                let chosen = self.choose(value, alternatives, &mut environment);
                self.inspect(value, chosen, &environment);
                chosen.or(*default).ok_or_else(Outcome::no_alternative)?
            }
            Term::Join { body, .. } => *body,
            Term::Jump { point, arguments } => {
                let arguments = self.addresses(arguments, &environment);
                environment.extend(stg[*point].parameters.iter().copied().zip(arguments));
                stg[*point].body
            }
            Term::Tail(action) => return self.action(action, &environment),
            Term::Return(value) => return Ok(Next::Value(self.address(*value, &environment))),
            Term::Opaque => return Err(Outcome::opaque().into()),
        };
        Ok(Next::Run(next, environment))
    }

    fn choose(
        &self,
        value: Address,
        alternatives: &[Alternative],
        environment: &mut Environment,
    ) -> Option<TermId> {
        let cell = &self.heap[value].cell;
        let chosen = alternatives.iter().find(|it| match (&it.pattern, cell) {
            (Pattern::Literal(literal), Cell::Scalar(scalar)) => self.stg[*literal] == *scalar,
            (Pattern::Constructor(wanted, names), Cell::Scalar(scalar)) => {
                names.is_empty() && *scalar == Scalar::Int(wanted.index.into())
            }
            (Pattern::Constructor(wanted, names), Cell::Constructor(index, fields)) => {
                wanted.index == *index && names.len() == fields.len()
            }
            _ => false,
        })?;
        if let Cell::Constructor(_, fields) = cell {
            environment.extend(chosen.pattern.fields().iter().copied().zip(fields.iter().copied()));
        }
        Some(chosen.body)
    }

    fn action(&mut self, action: &Action, environment: &Environment) -> Result<Next, Abort> {
        match action {
            Action::Evaluate { value, at } => {
                if *at != UseId::CALLER {
                    self.at = *at;
                }
                self.demand(self.address(*value, environment))
            }
            Action::Apply { function, arguments, at } => {
                self.at = *at;
                let function = self.address(*function, environment);
                let arguments = self.addresses(arguments, environment);
                let waiting = Waiting { addresses: arguments.clone(), terms: Vec::new() };
                let function = self.nested(waiting, |this| this.demand(function))?;
                self.apply(function, arguments, *at)
            }
            Action::Primitive { primitive, operands, .. } => {
                self.primitive(*primitive, &self.addresses(operands, environment)).map(Next::Value)
            }
        }
    }

    /// Evaluates a reference.
    fn demand(&mut self, address: Address) -> Result<Next, Abort> {
        self.count_demand(address);
        match self.heap[address].cell.clone() {
            Cell::Counter(target) => with_stack(|| self.demand(target)),
            Cell::Updated(value) => Ok(Next::Value(value)),
            Cell::Raised(exception) => Err(Abort::Raise(exception)),
            Cell::BlackHole => Err(Outcome::Loop.into()),
            Cell::Spent => {
                if let Some(site) = self.heap[address].site {
                    self.ledger.breach(site, Breach::UsedAgain, &[]);
                }
                Err(Outcome::BrokenVerdict.into())
            }
            Cell::Thunk(closure, captured) => {
                self.stats.thunks_entered += 1;
                if !self.stg[closure].is_updated {
                    self.stats.updates_avoided += 1;
                    self.heap[address].cell = Cell::Spent;
                    return self.enter(closure, &captured, &[]);
                }
                self.heap[address].cell = Cell::BlackHole;
                let marker = Waiting { addresses: Vec::new(), terms: Vec::new() };
                let result = self.nested(marker, |this| this.enter(closure, &captured, &[]));
                match result {
                    Ok(value) => self.heap[address].cell = Cell::Updated(value),
                    Err(Abort::Raise(exception)) => {
                        self.heap[address].cell = Cell::Raised(exception)
                    }
                    Err(Abort::Stop(_)) => {}
                }
                result.map(Next::Value)
            }
            _ => Ok(Next::Value(address)),
        }
    }

    fn count_demand(&mut self, address: Address) {
        let Entry { ref cell, site, demands } = self.heap[address];
        let is_counted = self.stg.verifies && !matches!(cell, Cell::Constructor(..));
        let Some(site) = site.filter(|_| is_counted) else { return };
        match demands {
            Demands::None => {
                self.ledger.first_use(site, self.at);
                self.check_drag(site, address);
                self.heap[address].demands = Demands::One(self.at);
            }
            Demands::One(first) => {
                self.ledger.second_use(site, first, self.at);
                self.heap[address].demands = Demands::Several;
            }
            Demands::Several => {}
        }
    }

    /// Calls a value.
    fn apply(
        &mut self,
        mut function: Address,
        mut arguments: Vec<Address>,
        at: UseId,
    ) -> Result<Next, Abort> {
        loop {
            self.at = at;
            match self.heap[function].cell.clone() {
                Cell::Partial(inner, earlier) => {
                    (function, arguments) = (inner, [earlier, arguments].concat());
                }
                Cell::Function(closure, captured) => {
                    let arity = self.stg[closure].parameters.len();
                    if arguments.len() < arity {
                        return Ok(Next::Value(self.allocate(Cell::Partial(function, arguments))));
                    }
                    let surplus = arguments.split_off(arity);
                    let call = self.enter(closure, &captured, &arguments)?;
                    if surplus.is_empty() {
                        return Ok(call);
                    }
                    let waiting = Waiting { addresses: surplus.clone(), terms: Vec::new() };
                    (function, arguments) = (self.nested(waiting, |_| Ok(call))?, surplus);
                }
                _ => return Err(Outcome::ill_typed().into()),
            }
        }
    }

    /// Takes one step: starts the body of a function or a thunk.
    fn enter(
        &mut self,
        closure: ClosureId,
        captured: &[Address],
        arguments: &[Address],
    ) -> Result<Next, Abort> {
        if self.options.max_steps == Some(self.stats.steps) {
            return Err(Outcome::StepLimit(self.stats.steps).into());
        }
        self.stats.steps += 1;
        let bytes = self.heap.len() * CELL_BYTES + self.waiting.len() * NESTING_BYTES;
        if bytes as u64 > self.options.max_heap {
            return Err(Outcome::HeapLimit(self.options.max_heap).into());
        }
        let closure = &self.stg[closure];
        let variables = closure.captured.iter().chain(&closure.parameters).copied();
        Ok(Next::Run(closure.body, variables.zip([captured, arguments].concat()).collect()))
    }

    fn allocate_object(&mut self, object: &Object, environment: &Environment) -> Address {
        // See Note [Counting demands] on chains of counters.
        if let Object::Counter { site, target } = object {
            let target = self.address(*target, environment);
            let mut link = &self.heap[target];
            while let Cell::Counter(next) = link.cell {
                if link.site == Some(*site) {
                    return target;
                }
                link = &self.heap[next];
            }
        }
        if self.stg.reused_by(object).is_some() {
            self.stats.cells_reused += 1;
            self.heap.push(self.build(object, environment));
            return self.heap.len() - 1;
        }
        self.allocate(self.build(object, environment))
    }

    fn build(&self, object: &Object, environment: &Environment) -> Entry {
        let contents = self.addresses(&self.stg.contents(object), environment);
        let (cell, site) = match *object {
            Object::Closure(closure) if self.stg[closure].parameters.is_empty() => {
                (Cell::Thunk(closure, contents), Some(self.stg[closure].site))
            }
            Object::Closure(closure) => (Cell::Function(closure, contents), None),
            Object::Constructor { constructor, site, .. } => {
                (Cell::Constructor(constructor.index, contents), Some(site))
            }
            Object::Counter { site, .. } => (Cell::Counter(contents[0]), Some(site)),
        };
        Entry { cell, site, demands: Demands::None }
    }

    fn allocate(&mut self, entry: impl Into<Entry>) -> Address {
        let entry = entry.into();
        self.stats.cells_allocated +=
            u64::from(!matches!(entry.cell, Cell::Counter(_) | Cell::Scalar(Scalar::Int(_))));
        self.heap.push(entry);
        self.heap.len() - 1
    }

    fn address(&self, atom: Atom, environment: &Environment) -> Address {
        match atom {
            Atom::Variable(variable) => environment[&variable],
            Atom::Global(global) => global.index(),
            Atom::Literal(literal) => self.stg.globals.len() + literal.index(),
        }
    }

    fn addresses(&self, atoms: &[Atom], environment: &Environment) -> Vec<Address> {
        atoms.iter().map(|&atom| self.address(atom, environment)).collect()
    }
}

impl From<Cell> for Entry {
    fn from(cell: Cell) -> Entry {
        Entry { cell, site: None, demands: Demands::None }
    }
}
