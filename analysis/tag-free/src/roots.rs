//! Which slots of a frame the collector starts from.
//!
//! Note [Strengthening]
//!
//! The paper's machine keeps every variable in scope, in frames and in closures. Strengthening drops
//! those that the remaining code does not mention, so `xs` is garbage as soon as `n` is known:
//!
//! ```text
//! let n = length xs in \y -> y + n
//! ```
//!
//! A closure is strengthened when it is made. A frame is strengthened when the collector meets it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::code::{Content, Function, Slot};

/// A frame's place: its function, its instruction, and whether it waits for that to return.
pub(crate) type Place = (usize, usize, bool);

pub(crate) struct Roots {
    strengthening: bool,
    known: FxHashMap<Place, Rc<[Slot]>>,
}

impl Roots {
    pub fn new(strengthening: bool) -> Roots {
        Roots { strengthening, known: FxHashMap::default() }
    }

    pub fn at(&mut self, functions: &[Function], place: Place) -> Rc<[Slot]> {
        let find = || still_needed(&functions[place.0], place, self.strengthening);
        self.known.entry(place).or_insert_with(find).clone()
    }
}

/// The slots that later code reads or, without strengthening, has in scope; and those that a later
/// collection needs for the types of these. No path writes a slot twice, so those that later code
/// writes hold nothing yet, and are left out.
fn still_needed(
    function: &Function,
    (_, start, is_waiting): Place,
    strengthening: bool,
) -> Rc<[Slot]> {
    let [mut is_needed, mut is_written] = [(); 2].map(|()| vec![false; function.slots.len()]);
    let mut is_reached = vec![false; function.instructions.len()];
    is_reached[start] = true;
    let mut is_scope_seen = vec![strengthening; function.scopes.len()];
    for (place, instruction) in function.instructions.iter().enumerate().skip(start) {
        if !is_reached[place] {
            continue;
        }
        if place != start || !is_waiting {
            instruction.for_each_read(&mut |slot| is_needed[slot] = true);
        }
        let mut scope = function.scope_at[place];
        while let Some(entry) = scope.filter(|&entry| !is_scope_seen[entry]) {
            let (slot, outer) = function.scopes[entry];
            (is_scope_seen[entry], is_needed[slot], scope) = (true, true, outer);
        }
        instruction.for_each_written(&mut |slot| is_written[slot] = true);
        function.for_each_successor(place, |next| is_reached[next] = true);
    }
    for (slot, content) in function.slots.iter().enumerate() {
        if let Content::Value(ty) = content
            && is_needed[slot]
        {
            ty.for_each_slot(&mut |variable| is_needed[variable] = true);
        }
    }
    (0..function.slots.len()).filter(|&slot| is_needed[slot] && !is_written[slot]).collect()
}
