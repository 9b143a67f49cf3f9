//! Demands, calls and returns.

use super::processor::{Interrupt, Processor, Step};
use super::stack::{MARKER, ReturnAddress};
use crate::code::{Address, Code, Frame, Markers, site_of};
use crate::stg::{ClosureId, UseId};
use crate::word::{Header, Kind, Word};

impl<const VERIFY: bool> Processor<'_, '_, VERIFY> {
    /// Makes a demand, as far as it goes without running code: gives a value or a thunk to enter.
    #[inline(always)]
    pub(super) fn resolve(&mut self, mut reference: Word) -> Step<Word> {
        while !reference.is_value() {
            let (header, address) = (self.header(reference), reference.address());
            if VERIFY {
                self.count_demand(header, address);
            }
            match header.kind() {
                kind if kind.is_thunk() => break,
                Kind::INDIRECTION => return Ok(self.heap[address + 1]),
                Kind::COUNTER if VERIFY => reference = self.heap[address + 1],
                Kind::RAISED => return Err(Interrupt::Raise(self.heap[address + 1])),
                Kind::SPENT => return Err(Interrupt::Spent(header)),
                _ => return Err(Interrupt::Loop),
            }
        }
        Ok(reference)
    }

    #[inline(always)]
    fn count_demand(&mut self, header: Header, address: usize) {
        let (demands, at) = (header.tag(), UseId(self.tally.at));
        let Some(site) = (demands < 2).then(|| site_of(self.stg, header)).flatten() else { return };
        if demands == 0 {
            self.ledger.first_use(site, at);
        } else {
            self.ledger.second_use(site, UseId(self.heap[address + 2].number() as u32), at);
        }
        // A thunk still needs its fields; entering it notes the demand.
        if !header.kind().is_thunk() {
            self.heap[address] = header.with_tag(demands + 1).word();
            self.heap[address + 2] = Word::small(at.0.into());
        }
    }

    /// Starts a thunk in place of the current frame, which lies on `markers`.
    #[inline(always)]
    pub(super) fn enter_thunk(&mut self, thunk: Word, mut markers: Markers) -> Step {
        let (header, address) = (self.header(thunk), thunk.address());
        let state = if header.kind() == Kind::THUNK {
            self.stack[self.frame] = thunk;
            self.stack[self.frame + 1] = MARKER;
            self.frame += 2;
            markers = markers.plus_one();
            self.tally.updated_thunks += 1;
            Kind::BLACK_HOLE
        } else {
            self.tally.single_entry_thunks += 1;
            Kind::SPENT
        };
        self.unpack(address + 1, self.frame, header.size());
        let (size, demands) = if VERIFY { (2, 1) } else { (1, 0) };
        self.heap[address] = Header::new(state, size, demands, header.origin()).word();
        self.heap[address + 1] = Word::ZERO;
        if VERIFY {
            self.heap[address + 2] = Word::small(self.tally.at.into());
        }
        self.enter_version(header, markers)
    }

    #[inline(always)]
    fn enter_version(&mut self, header: Header, markers: Markers) -> Step {
        let closure = ClosureId(header.origin());
        self.enter(closure, self.code.routines[closure.index()].entries[markers as usize])
    }

    /// Takes one step: starts a closure whose inputs are in place.
    #[inline(always)]
    pub(super) fn enter(&mut self, closure: ClosureId, entry: Address) -> Step {
        self.next = entry as usize;
        self.fuel = self.fuel.checked_sub(1).ok_or(Interrupt::OutOfFuel(closure))?;
        if self.frame > self.tally.deepest {
            std::hint::cold_path();
            self.tally.deepest = self.frame;
            if self.frame > self.stack_limit {
                return Err(Interrupt::StackFull(closure));
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn push_frame(&mut self, frame: Frame) {
        self.frame += usize::from(frame.size) + 1;
        self.stack[self.frame - 1] = ReturnAddress::new(self.next, frame).word();
    }

    /// Returns a value. This is the one place that tests for an update marker, and only where the
    /// interval leaves it open: see Note [Marker intervals].
    #[inline(always)]
    pub(super) fn give(&mut self, value: Word, markers: Markers) -> Step {
        self.tally.returns += 1;
        if markers != Markers::None {
            self.update(value)?;
            if markers == Markers::Several {
                loop {
                    self.update(value)?;
                    self.tally.marker_checks_made += 1;
                    if self.stack[self.frame - 1] != MARKER {
                        break;
                    }
                }
            }
        }
        if VERIFY && self.stack[self.frame - 1] == MARKER {
            return Err(Interrupt::WrongMarkers);
        }
        let place = ReturnAddress::of(self.stack[self.frame - 1]);
        self.frame -= place.size() + 1;
        self.stack[self.frame + place.result()] = value;
        self.next = place.next() as usize;
        self.switch_if_next();
        Ok(())
    }

    /// Pops an update marker.
    #[inline(always)]
    fn update(&mut self, value: Word) -> Step {
        if VERIFY && self.stack[self.frame - 1] != MARKER {
            return Err(Interrupt::WrongMarkers);
        }
        self.frame -= 2;
        let thunk = self.stack[self.frame];
        if !thunk.is_small() {
            self.heap[thunk.address()] = self.header(thunk).with_kind(Kind::INDIRECTION).word();
            self.store(thunk.address() + 1, value);
        }
        Ok(())
    }

    /// Applies an unknown function to the first `count` registers.
    #[inline(always)]
    pub(super) fn apply(&mut self, function: Word, mut count: usize, mut markers: Markers) -> Step {
        let mut function = self.resolve(function)?;
        if !function.is_value() {
            self.push_arguments(count, markers);
            return self.enter_thunk(function, Markers::None);
        }
        if function.is_small() {
            return Err(Interrupt::IllTyped);
        }
        let mut header = self.header(function);
        if header.kind() == Kind::PARTIAL {
            let earlier = header.size() - 1;
            self.shift_up(count, earlier);
            self.copy_to_stack(function.address() + 2, self.frame, earlier);
            function = self.heap[function.address() + 1];
            (header, count) = (self.header(function), count + earlier);
        }
        if header.kind() != Kind::FUNCTION {
            return Err(Interrupt::IllTyped);
        }
        let arity = usize::from(header.tag());
        if count < arity {
            return self.apply_partially(function, count, markers);
        }
        if count > arity {
            // The surplus waits in a frame under the arguments.
            let surplus = count - arity;
            self.shift_up(count, surplus + 3);
            for offset in 0..surplus {
                self.stack[self.frame + offset] = self.stack[self.frame + count + 3 + offset];
            }
            self.push_arguments(surplus, markers);
            markers = Markers::None;
        }
        self.stack[self.frame + arity] = function;
        self.enter_version(header, markers)
    }

    #[inline(always)]
    fn shift_up(&mut self, count: usize, distance: usize) {
        for slot in (self.frame..self.frame + count).rev() {
            self.stack[slot + distance] = self.stack[slot];
        }
    }

    /// Makes a frame of `count` arguments, with room for their function and the place of the call.
    #[inline(always)]
    fn push_arguments(&mut self, count: usize, markers: Markers) {
        self.await_function(count, markers);
        self.push_frame(Frame { size: count as u16 + 2, result: count as u16 });
    }

    #[inline(always)]
    fn await_function(&mut self, count: usize, markers: Markers) {
        self.stack[self.frame + count + 1] = Word::small(self.tally.at.into());
        self.next = Code::resume(count, markers) as usize;
    }

    #[inline(always)]
    fn apply_partially(&mut self, function: Word, count: usize, markers: Markers) -> Step {
        let header =
            Header::new(Kind::PARTIAL, count as u16 + 1, 0, self.header(function).origin());
        let Ok(address) = self.reserve(header, count + 1) else {
            // The arguments have moved, so a `Resume` is run again in place of the call.
            self.stack[self.frame + count] = function;
            self.await_function(count, markers);
            self.next += 1;
            return Err(Interrupt::NurseryFull);
        };
        self.heap[address + 1] = function;
        for offset in 0..count {
            self.heap[address + 2 + offset] = self.stack[self.frame + offset];
        }
        self.tally.cells += 1;
        self.give(Word::object(address, Kind::PARTIAL), markers)
    }
}
