//! The virtual machine. The [`Processor`] runs the common instructions in a tight loop, and comes
//! back here with an [`Interrupt`] for whatever is rare or resizes memory.

mod arithmetic;
mod calls;
mod census;
mod collector;
mod heap;
mod operations;
mod pacing;
mod processor;
mod stack;

use crate::code::{Address, Code, Constant, site_of};
use crate::ledger::Ledger;
use crate::primitives::Effects;
use crate::result::Head;
use crate::stg::{ClosureId, Stg};
use crate::word::{Header, Kind, Word};
use crate::{Breach, Options, Outcome, Report, Stats};

use census::Census;
use heap::Heap;
use pacing::{Pacing, Roots};
use processor::{Interrupt, Processor};
use stack::{MARKER, ReturnAddress};

/// What the processor works on besides memory.
#[derive(Clone, Copy)]
struct State {
    /// The next instruction.
    next: Address,
    /// Where the current frame starts in the stack.
    frame: usize,
    /// The steps that remain until the limit or the next sample.
    fuel: u64,
}

/// What the processor counts, and the like.
#[derive(Default)]
struct Tally {
    updated_thunks: u64,
    single_entry_thunks: u64,
    cells: u64,
    cells_reused: u64,
    returns: u64,
    marker_checks_made: u64,
    /// The highest place at which a frame has started.
    deepest: usize,
    /// When verifying, the number of the place of the latest demand or call.
    at: u32,
}

struct Machine<'a, 'w> {
    stg: &'a Stg,
    code: &'a Code,
    options: &'a Options,
    effects: &'a mut Effects<'w>,
    heap: Heap,
    /// The constants, and above them the frames.
    stack: Vec<Word>,
    state: State,
    tally: Tally,
    ledger: Ledger<'a>,
    pacing: Pacing,
    stats: Stats,
    /// All the fuel that the processor has been given.
    fuelled: u64,
    census: Option<Census>,
}

pub(crate) fn run(stg: &Stg, code: &Code, options: &Options, effects: &mut Effects<'_>) -> Report {
    let (heap, mut stack) = load(stg, code, options);
    stack.push(ReturnAddress::BOTTOM.word());
    let frame = stack.len();
    stack.resize(frame + 2 * stack::margin(code), Word::ZERO);
    let mut machine = Machine {
        stg,
        code,
        options,
        effects,
        pacing: Pacing::new(),
        heap,
        stack,
        state: State { next: Code::START, frame, fuel: 0 },
        tally: Tally { deepest: frame, ..Tally::default() },
        ledger: Ledger::new(stg),
        stats: Stats::default(),
        fuelled: 0,
        census: options.profile.then(|| Census::new(stg)),
    };
    machine.open_nursery();
    let outcome = loop {
        let interrupt =
            if stg.verifies { machine.resume::<true>() } else { machine.resume::<false>() };
        if let Err(outcome) = machine.serve(interrupt) {
            break outcome;
        }
    };
    let steps = machine.steps();
    let Machine { tally, ledger, stats, census, .. } = machine;
    let thunks_entered = tally.updated_thunks + tally.single_entry_thunks;
    // A plain machine tests at each return, and again after updating each thunk.
    let marker_checks = tally.returns + thunks_entered;
    let stats = Stats {
        thunks_entered,
        updates_avoided: tally.single_entry_thunks,
        cells_allocated: tally.cells,
        cells_reused: tally.cells_reused,
        peak_stack: (tally.deepest - frame) as u64,
        steps,
        marker_checks,
        marker_checks_avoided: marker_checks - tally.marker_checks_made,
        ..stats
    };
    Report { profile: census.map(|it| it.profile), ..ledger.close(outcome, stats) }
}

/// The heap before the run, and the constants.
fn load(stg: &Stg, code: &Code, options: &Options) -> (Heap, Vec<Word>) {
    let mut heap = Heap::default();
    let mut constants = vec![Word::ZERO; code.constants.len()];
    for (word, constant) in constants.iter_mut().zip(&code.constants) {
        match *constant {
            Constant::Literal(literal) => *word = heap.scalar(&stg[literal], Header::NO_ORIGIN),
            Constant::Object(header, _) if header.size() == 0 => *word = heap.allocate(header, 0),
            Constant::Object(..) => {}
        }
    }
    heap.add_nursery((options.nursery / 8).max(pacing::least_room(code)));
    let objects =
        code.constants.iter().enumerate().filter_map(|(index, constant)| match *constant {
            Constant::Object(header, fields) if header.size() > 0 => Some((index, header, fields)),
            _ => None,
        });
    for (index, header, _) in objects.clone() {
        constants[index] = heap.allocate(header, header.size());
    }
    for (index, _, fields) in objects {
        for (slot, field) in (constants[index].address() + 1..).zip(&code[fields]) {
            heap.words[slot] = field.as_constant().map_or(Word::ZERO, |it| constants[it]);
        }
    }
    (heap, constants)
}

impl Machine<'_, '_> {
    #[inline(never)]
    fn resume<const VERIFY: bool>(&mut self) -> Interrupt {
        let mut processor = Processor::<VERIFY> {
            code: self.code,
            stg: self.stg,
            instructions: &self.code.instructions,
            stack_limit: self.stack.len() - stack::margin(self.code),
            stack: &mut self.stack,
            heap: &mut self.heap.words,
            top: self.heap.top,
            limit: self.heap.limit,
            old: self.heap.nursery.end,
            remembered: &mut self.heap.remembered,
            next: self.state.next as usize,
            frame: self.state.frame,
            fuel: self.state.fuel,
            tally: &mut self.tally,
            ledger: &mut self.ledger,
        };
        let interrupt = processor.run();
        let Processor { next, frame, fuel, top, .. } = processor;
        (self.state, self.heap.top) = (State { next: next as Address, frame, fuel }, top);
        interrupt
    }

    /// Does what the processor could not, or ends the run.
    fn serve(&mut self, interrupt: Interrupt) -> Result<(), Outcome> {
        match interrupt {
            Interrupt::NurseryFull => {
                self.state.next -= 1;
                self.collect(Roots::Noted)
            }
            Interrupt::StackFull(closure) => {
                self.grow_stack(Roots::First(self.code.routines[closure.index()].inputs))
            }
            Interrupt::Operation => {
                self.state.next -= 1;
                self.operation()
            }
            Interrupt::Raise(exception) => self.raise(exception),
            Interrupt::Halt => {
                Err(self.stg.result.returned(self.head(self.stack[self.state.frame])))
            }
            Interrupt::Spent(header) => {
                if let Some(site) = site_of(self.stg, header) {
                    self.ledger.breach(site, Breach::UsedAgain, &[]);
                }
                Err(Outcome::BrokenVerdict)
            }
            Interrupt::Loop => Err(Outcome::Loop),
            Interrupt::OutOfFuel(closure) => self.refuel(closure),
            Interrupt::IllTyped => Err(Outcome::ill_typed()),
            Interrupt::OutOfRange => Err(Outcome::out_of_range()),
            Interrupt::NoAlternative => Err(Outcome::no_alternative()),
            Interrupt::Opaque => Err(Outcome::opaque()),
            Interrupt::WrongMarkers => {
                Err(Outcome::failed("a value met update markers outside its inferred interval"))
            }
        }
    }

    fn steps(&self) -> u64 {
        self.fuelled - self.state.fuel
    }

    /// Lets `closure` start after all, unless the run is at its limit.
    fn refuel(&mut self, closure: ClosureId) -> Result<(), Outcome> {
        let remaining = self.options.max_steps.unwrap_or(u64::MAX) - self.fuelled;
        if remaining == 0 {
            return Err(Outcome::StepLimit(self.fuelled));
        }
        self.tally.deepest = self.tally.deepest.max(self.state.frame);
        let fuel = self.sample(closure)?.min(remaining);
        (self.fuelled, self.state.fuel) = (self.fuelled + fuel, fuel - 1);
        self.grow_stack(Roots::First(self.code.routines[closure.index()].inputs))
    }

    /// Unwinds to the nearest handler. Each thunk on the way will raise the exception again.
    fn raise(&mut self, exception: Word) -> Result<(), Outcome> {
        let mut frame = self.state.frame;
        loop {
            if self.stack[frame - 1] == MARKER {
                frame -= 2;
                let thunk = self.stack[frame];
                if !thunk.is_small() {
                    let header = self.heap.header(thunk).with_kind(Kind::RAISED);
                    self.heap.words[thunk.address()] = header.word();
                    self.heap.store(thunk.address() + 1, exception);
                }
                continue;
            }
            let place = ReturnAddress::of(self.stack[frame - 1]);
            if place.next() == Code::HALT {
                return Err(Outcome::Uncaught);
            }
            frame -= place.size() + 1;
            let call = place.next() - 1;
            if let handler @ 1.. = self.code.notes[call as usize].handler {
                self.stack[frame + place.result()] = exception;
                self.state = State { next: call + handler, frame, ..self.state };
                return Ok(());
            }
        }
    }

    fn head(&self, value: Word) -> Head {
        if let Ok(scalar) = self.heap.to_scalar(value) {
            return Head::Scalar(scalar);
        }
        let header = self.heap.header(value);
        match header.kind() {
            Kind::CONSTRUCTOR => Head::Constructor(header.tag().into()),
            Kind::ARRAY => Head::Mutable,
            _ => Head::Function,
        }
    }
}
