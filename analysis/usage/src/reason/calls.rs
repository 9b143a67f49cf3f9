//! Following a chain into the functions that a unit calls.
//!
//! Note [Passages]
//!
//! A summary says that an output of a function is at least one of its inputs, or is a constant.
//! Such a *passage* is explained by following the output through the function's body, with only
//! that input raised. A recursive call offers the same passage again, which explains nothing:
//!
//! ```text
//! go (x : xs) = go xs      -- the elements are shared because `go` shares them ...
//! go [x]      = x + x      -- ... so the chain avoids that call, and finds this
//! ```

use thunkwise_core::{Usage, with_stack};
use thunkwise_solver::Var;

use super::chain::{Chain, End};
use super::frames::Frame;
use super::{Boundary, Step, StepKind};
use crate::infer::{Callee, Origin, Reference};

/// After this many dead ends, a chain takes calls at their word.
const MOST_DEAD_ENDS: usize = 200;
/// The most steps that are kept of one passage. One through a doubling program is exponential.
const MOST_STEPS: usize = 48;

/// See Note [Passages].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Passage {
    usage: Usage,
    definition: usize,
    unit: usize,
    output: usize,
    input: Option<usize>,
}

/// How far a step of a trace leads away from its unit.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Detour {
    None,
    Call,
    Recursion,
}

/// The part of a trace that one call's summary gives.
pub(super) struct Call<'a> {
    reference: &'a Reference,
    output: Option<usize>,
    input: Option<usize>,
    pub last_step: thunkwise_solver::Step,
}

impl<'a> Call<'a> {
    /// Outputs with one bound share a variable, so the part may have a second step among `rest`.
    pub fn new(
        reference: &'a Reference,
        first: thunkwise_solver::Step,
        rest: &mut impl Iterator<Item = thunkwise_solver::Step>,
    ) -> Call<'a> {
        let parameter = |it: Var| {
            let offset = it.index().checked_sub(reference.block.index());
            offset.filter(|&offset| offset < reference.parameter_count as usize)
        };
        let is_indirect = first.from.is_some_and(|from| parameter(from).is_none());
        let last_step = is_indirect.then(|| rest.next()).flatten().unwrap_or(first);
        let (output, input) = (parameter(first.to), last_step.from.and_then(parameter));
        Call { reference, output, input, last_step }
    }
}

impl Chain<'_, '_> {
    pub fn stop_looking_into_calls(&mut self) {
        self.dead_ends = MOST_DEAD_ENDS;
    }

    pub fn detour(&self, frame: &Frame, step: &thunkwise_solver::Step) -> Detour {
        let Origin::Summary(number) = frame.generated().origins[step.origin as usize] else {
            return Detour::None;
        };
        let analysis = self.explainer.analysis;
        let group = |definition: usize| analysis.graph.home(definition);
        let is_recursive = match frame.generated().references[number as usize].callee {
            // Units are numbered from the outside in.
            Callee::Local(unit) => unit <= frame.unit,
            Callee::Global(name) => {
                analysis.graph.position(name).is_some_and(|it| group(it) == group(frame.definition))
            }
        };
        if is_recursive { Detour::Recursion } else { Detour::Call }
    }

    /// Adds what happens inside a call, unless that leads nowhere.
    pub fn enter(&mut self, frame: &Frame, call: &Call<'_>) -> Option<End> {
        let (definition, expr) = (frame.definition, call.reference.expr);
        if let Callee::Global(name) = call.reference.callee
            && self.explainer.analysis.imported.summary(name).is_some()
        {
            self.push(StepKind::Boundary(Boundary::Import), definition, expr, None);
            return Some(End::Explained);
        }
        let callee = self.explainer.callee(frame, call.reference, call.input);
        let (end, inside) = match callee.zip(call.output) {
            Some((callee, output)) if self.dead_ends < MOST_DEAD_ENDS => {
                let found = self.passage(&callee, output, call.input);
                self.dead_ends += usize::from(found.is_none());
                found?
            }
            _ => return Some(self.without_looking(frame, call)),
        };
        // A function that only hands the value back needs no more words than its name.
        if matches!(end, End::Parameter(_)) && inside.iter().all(|it| it.kind != StepKind::Captured)
        {
            self.push(StepKind::Crosses, definition, expr, None);
        } else {
            self.push(StepKind::Enters, definition, expr, None);
            self.steps.extend(inside);
        }
        Some(end)
    }

    fn passage(
        &mut self,
        callee: &Frame,
        output: usize,
        input: Option<usize>,
    ) -> Option<(End, Vec<Step>)> {
        let (usage, definition, unit) = (self.usage, callee.definition, callee.unit);
        let passage = Passage { usage, definition, unit, output, input };
        if let Some(known) = self.explainer.passages.get(&passage) {
            return Some(known.clone());
        }
        if !self.open.insert(passage) {
            return None;
        }
        let outside = self.steps.len();
        let end = with_stack(|| self.follow(callee, callee.parameter(output)));
        self.open.remove(&passage);
        let found = (end?, shortened(self.steps.split_off(outside)));
        if self.dead_ends < MOST_DEAD_ENDS {
            self.explainer.passages.insert(passage, found.clone());
        }
        Some(found)
    }

    /// What the summary alone says: the value comes out again, or the call has the uses.
    fn without_looking(&mut self, frame: &Frame, call: &Call<'_>) -> End {
        let is_handed_back = |input: &usize| self.usage == Usage::Once || input % 2 == 1;
        let (kinds, end): (&[_], _) = match call.input.filter(is_handed_back) {
            Some(input) => (&[StepKind::Crosses], End::Parameter(input)),
            None if self.usage == Usage::Once => {
                (&[StepKind::Enters, StepKind::OnlyUse], End::Explained)
            }
            None => (&[StepKind::Enters, StepKind::FirstUse, StepKind::SecondUse], End::Explained),
        };
        let inside = self.steps.len() + 1;
        kinds.iter().for_each(|&kind| self.push(kind, frame.definition, call.reference.expr, None));
        self.steps[inside..].iter_mut().for_each(|step| step.shown_at = None);
        end
    }
}

/// The first and the last of many steps.
fn shortened(mut steps: Vec<Step>) -> Vec<Step> {
    if steps.len() > MOST_STEPS {
        steps.drain(MOST_STEPS / 2..steps.len() - MOST_STEPS / 2);
        steps[MOST_STEPS / 2].kind = StepKind::Omitted;
    }
    steps
}
