//! Telling what grows from what is only large.
//!
//! Note [What counts as growth]
//!
//! A trial that is cut short sees more of any structure when it is given more steps:
//!
//! ```text
//! table = map parse rules       -- has a fixed size, and is built as it is needed
//! ```
//!
//! So trials of different sizes all get the same steps. Nothing but the input differs between them,
//! and a shape *grows with the input* if it is larger at each of three sizes in a row. Those must
//! reach the largest size at which a trial ends, because a shape that stops growing there has a
//! bound. A shape *grows with time* if it keeps pace with the steps of much longer trials, and
//! becomes larger than a program's fixed data usually is.

use super::evaluator::{Observation, Trial};
use super::{Growth, LeakKind, Measure, Shape, Start};
use crate::Outcome;
use crate::stg::Atom;

/// The lengths of the made-up lists, and the values of the made-up numbers.
const SIZES: [usize; 11] = [3, 6, 12, 25, 50, 100, 200, FIRST_SIZE, 800, 1600, 3200];
/// The size that is tried first. Larger ones follow only while trials end early.
const FIRST_SIZE: usize = 400;
/// The steps that a trial of the program gets, and one of a definition.
const PROGRAM_STEPS: usize = 240_000;
const DEFINITION_STEPS: usize = 40_000;
/// The steps in which a constant must be evaluated whole to count as finite.
const FINITE_STEPS: usize = 1_000_000;
/// The numbers of arguments that a program is offered, in this order, until it takes one.
const ARGUMENT_COUNTS: [usize; 8] = [1, 0, 2, 3, 4, 5, 6, 7];
/// How many times the steps the longer trials get.
const STRETCHES: [usize; 2] = [3, 9];

/// A shape that grows.
pub(super) struct Grown {
    pub shape: Shape,
    /// Its largest instance.
    pub measure: Measure,
    pub growth: Growth,
    pub counts: [usize; 2],
}

impl Measure {
    /// Whether it is more than a logarithm or a small buffer. Many short chains add up.
    fn is_large(&self) -> bool {
        match self.kind {
            LeakKind::Accumulator(_) => {
                self.count >= 30 || self.count >= 8 && self.all_links >= 100
            }
            _ => self.count >= 40,
        }
    }
}

impl Shape {
    /// The fewest thunks or cells in the longest trial that are more than fixed data.
    fn least_with_time(self, start: Start) -> usize {
        match (self, start) {
            (Shape::Constant(_), Start::Definition(_)) => 100,
            (Shape::Chain(_), _) => 2_000,
            _ => 10_000,
        }
    }
}

impl Observation {
    fn count(&self, shape: Shape) -> usize {
        self.measures.get(&shape).map_or(0, |it| it.count)
    }

    fn shows_more_than(&self, other: &Observation) -> bool {
        self.measures.keys().any(|&shape| exceeds(self.count(shape), other.count(shape)))
    }

    fn is_cut(&self) -> bool {
        matches!(self.outcome, Err(Outcome::StepLimit(_)))
    }

    fn has_failed(&self) -> bool {
        !matches!(self.outcome, Ok(()) | Err(Outcome::Exited(0) | Outcome::StepLimit(_)))
    }
}

/// Whether a count is larger than another by more than the timing of a census explains.
fn exceeds(large: usize, small: usize) -> bool {
    large > small && 3 * large >= 4 * small
}

/// What the trials of a program showed.
#[derive(Default)]
pub(super) struct TriedProgram {
    pub grown: Vec<Grown>,
    /// Whether they are like real runs: it did not fail, its work followed the size, and it read no
    /// text, whose format a trial cannot know.
    pub is_representative: bool,
}

/// Tries the program that starts at `entry`.
pub(super) fn of_program(trial: &mut Trial<'_>, entry: Atom) -> TriedProgram {
    let mut longest: Option<(Start, Observation)> = None;
    for start in ARGUMENT_COUNTS.map(|count| Start::Entry(entry, count)) {
        let seen = trial.run(start, FIRST_SIZE, PROGRAM_STEPS);
        let is_taken = !seen.has_failed();
        if is_taken || longest.as_ref().is_none_or(|it| it.1.steps < seen.steps) {
            longest = Some((start, seen));
        }
        if is_taken {
            break;
        }
    }
    let Some((start, largest)) = longest else { return TriedProgram::default() };
    let has_failed = largest.has_failed();
    let is_representative = !has_failed
        && !largest.has_read
        && (largest.is_cut()
            || exceeds(largest.steps, trial.run(start, FIRST_SIZE / 4, PROGRAM_STEPS).steps));
    let grown = Series { trial, start, steps: PROGRAM_STEPS }.grown(largest);
    // What a program has entered only to fail is yet to be tried.
    if has_failed {
        trial.entered.clear();
    }
    TriedProgram { grown, is_representative }
}

/// What grows when unknown code uses a definition.
pub(super) fn of_definition(trial: &mut Trial<'_>, definition: Atom) -> Vec<Grown> {
    let (start, steps) = (Start::Definition(definition), DEFINITION_STEPS);
    let largest = trial.run(start, FIRST_SIZE, steps);
    Series { trial, start, steps }.grown(largest)
}

/// Trials that start in the same way.
struct Series<'a, 'b> {
    trial: &'a mut Trial<'b>,
    start: Start,
    steps: usize,
}

impl Series<'_, '_> {
    fn grown(mut self, first: Observation) -> Vec<Grown> {
        let larger = self.enlarged(first);
        let largest = larger[larger.len() - 1].clone();
        if !largest.is_cut() && !largest.measures.values().any(Measure::is_large) {
            return Vec::new();
        }
        let mut grown = with_input(&self.by_size(larger));
        if largest.is_cut() {
            grown.extend(self.with_time(largest, &grown));
        }
        grown.retain(|it| !self.is_finite_constant(it.shape));
        grown
    }

    /// Doubles the size while there are steps to spare. The input may be spread over many chains,
    /// one for each key of a map, and each of those is long only if the input is very long.
    fn enlarged(&mut self, first: Observation) -> Vec<Observation> {
        let mut all = vec![first];
        for size in SIZES.into_iter().filter(|&it| it > FIRST_SIZE) {
            let last = &all[all.len() - 1];
            if last.is_cut() || 2 * last.steps > self.steps {
                break;
            }
            let seen = self.trial.run(self.start, size, self.steps);
            if seen.is_cut() || !seen.shows_more_than(last) {
                break;
            }
            all.push(seen);
        }
        all
    }

    /// Trials of sizes in a row, up to the `larger` ones, which have run. If those ended, the last
    /// three sizes are enough.
    fn by_size(&mut self, mut larger: Vec<Observation>) -> Vec<Observation> {
        larger.drain(..larger.len().saturating_sub(3));
        let smaller = &SIZES[..SIZES.partition_point(|&it| it < FIRST_SIZE)];
        let first = if larger[0].is_cut() { 0 } else { smaller.len() + larger.len() - 3 };
        let mut all: Vec<Observation> = Vec::new();
        for &size in &smaller[first..] {
            let seen = self.trial.run(self.start, size, self.steps);
            let shows_no_more = all
                .last()
                .is_some_and(|last| seen.is_cut() && last.is_cut() && !seen.shows_more_than(last));
            all.push(seen);
            if shows_no_more {
                return all;
            }
        }
        all.extend(larger);
        all
    }

    /// What grows in ever longer trials, and is not `known` to grow.
    fn with_time(&mut self, mut last: Observation, known: &[Grown]) -> Vec<Grown> {
        let mut shapes: Vec<Shape> = last.measures.keys().copied().collect();
        shapes.retain(|&shape| known.iter().all(|it| it.shape != shape));
        let (mut grown, mut stretch) = (Vec::new(), 1);
        for next in STRETCHES {
            // At best it keeps pace with the steps.
            let reach = |shape| last.count(shape) * STRETCHES[STRETCHES.len() - 1] / stretch;
            shapes.retain(|&shape| reach(shape) >= shape.least_with_time(self.start));
            if shapes.is_empty() {
                return Vec::new();
            }
            let seen = self.trial.run(self.start, FIRST_SIZE, next * self.steps);
            shapes.retain(|&it| seen.is_cut() && 2 * seen.count(it) >= 3 * last.count(it));
            let found = |&shape: &Shape| Grown {
                shape,
                measure: seen.measures[&shape].clone(),
                growth: Growth::Time([last.steps, seen.steps]),
                counts: [last.count(shape), seen.count(shape)],
            };
            grown = shapes.iter().map(found).collect();
            (last, stretch) = (seen, next);
        }
        grown.retain(|it| it.counts[1] >= it.shape.least_with_time(self.start));
        grown
    }

    /// A finite constant, such as a text, seems to grow when a larger trial reads more of it. All
    /// of it takes the same steps at any size.
    fn is_finite_constant(&mut self, shape: Shape) -> bool {
        let mut constants = self.trial.subject.constants.iter();
        let Some(&(global, _)) = constants.find(|it| Shape::Constant(it.1) == shape) else {
            return false;
        };
        let mut steps = |size| {
            let start = Start::Definition(Atom::Global(global));
            let seen = self.trial.run(start, size, FINITE_STEPS);
            // A few endless constants must not use up the steps of all other definitions.
            self.trial.all_steps -= seen.steps;
            seen.outcome.is_ok().then_some(seen.steps)
        };
        steps(FIRST_SIZE / 2).is_some_and(|small| steps(FIRST_SIZE) == Some(small))
    }
}

/// See Note [What counts as growth].
fn with_input(trials: &[Observation]) -> Vec<Grown> {
    let last_ended = trials.iter().rposition(|it| !it.is_cut()).unwrap_or(0);
    let mut grown: Vec<Grown> = Vec::new();
    for end in (last_ended.max(2)..trials.len()).rev() {
        let (small, large) = (&trials[end - 1], &trials[end]);
        for (&shape, measure) in &large.measures {
            let earlier = trials[..end - 1].iter().map(|it| it.count(shape)).max().unwrap_or(0);
            let counts = [small.count(shape), measure.count];
            if measure.is_large()
                && counts[1] >= 2 * earlier
                && exceeds(counts[1], counts[0])
                && counts[0] > earlier
                && earlier > 0
                && grown.iter().all(|it| it.shape != shape)
            {
                let growth = Growth::Input([small.size, large.size]);
                grown.push(Grown { shape, measure: measure.clone(), growth, counts });
            }
        }
    }
    grown
}
