//! Finding space leaks without the program's real input.
//!
//! Note [Trials]
//!
//! Whether a thunk is still unevaluated when the next round captures it depends on the order of
//! evaluation, through every `seq`, monad and higher-order function on the way:
//!
//! ```text
//! foldl' (\(s, n) x -> (s + x, n + 1)) (0, 0) xs     -- the pair is evaluated, its fields are not
//! ```
//!
//! So no rule predicts that order here. A *trial* evaluates the code as a plain lazy machine would,
//! on a small made-up input, with no way to the outside and for a bounded number of steps, and
//! measures three shapes in the live heap. The entry gets a trial, and so does each of the user's
//! functions that no earlier trial has entered. All that is done at two sizes, and a shape leaks if
//! it is clearly larger at the larger one.

mod census;
mod evaluator;
mod primitives;
mod subject;
mod unknown;
mod world;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Name, Program, Tag};

use self::evaluator::Trial;
use self::subject::Subject;
use crate::Outcome;
use crate::stg::Atom;

/// The lengths of the made-up lists, and the values of the made-up numbers.
const SIZES: [usize; 2] = [200, 400];
/// The steps that a trial of the entry, and one of another function, gets for each unit of size.
const ENTRY_STEPS: usize = 800;
const FUNCTION_STEPS: usize = 100;
/// How often the entry's trial gives up on a long statement, and the steps that it then gets again.
const SKIPS: usize = 4;
const STEPS_AFTER_SKIP: usize = 250;
/// No further function gets a trial after this many steps for each unit of size.
const ALL_STEPS: usize = 4000;

/// Something that grows with a program's input, or for as long as the program runs.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Leak {
    /// What grows.
    pub kind: LeakKind,
    /// The user's thunk, call, variable or constant that is to blame.
    pub tag: Tag,
    /// For a chain of thunks that the user did not write, the definition that makes them.
    pub maker: Option<Name>,
    /// How many thunks or cells there were in the smaller trial, and in the larger.
    pub counts: [usize; 2],
}

/// The shapes of leak.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[non_exhaustive]
pub enum LeakKind {
    /// Each round suspends a thunk that needs the unevaluated one of the round before.
    Accumulator(Keeper),
    /// A variable holds a lazily produced structure while another use of it walks that.
    Retained,
    /// A top-level constant goes on growing while code can still reach it.
    Constant,
}

/// Where a chain of thunks is kept between two rounds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[non_exhaustive]
pub enum Keeper {
    /// In a parameter. A compiler's strictness analysis can often remove such a chain.
    Parameter,
    /// Behind other thunks, as the state of a lazy monad is.
    Thunk,
    /// In a lazy field.
    Field,
    /// In a mutable cell or an array.
    Cell,
}

/// A shape in the heap, and the place that it is put down to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Shape {
    Chain(Tag),
    Held(Tag),
    Constant(Tag),
}

/// The largest instance of a shape.
#[derive(Clone)]
struct Measure {
    count: usize,
    kind: LeakKind,
    maker: Option<Name>,
    /// For a chain, the places of the other thunks between two of its links.
    through: Vec<Tag>,
}

type Measures = FxHashMap<Shape, Measure>;

impl Shape {
    /// Whether `counts` say more than a logarithm or the timing of a census could.
    fn grows(self, [small, large]: [usize; 2]) -> bool {
        match self {
            Shape::Chain(_) => large >= 10 && 2 * large >= 3 * small,
            _ => large >= 40 && 3 * large >= 4 * small,
        }
    }
}

/// The leaks of a well-formed program, in the code whose tags `is_users` accepts.
///
/// The result is evidence and not proof. The program is evaluated on small made-up inputs, for a
/// bounded number of steps and with no access to the outside, so a leak on a path that those do not
/// take is missed.
pub fn find_leaks(program: &Program, is_users: &dyn Fn(Tag) -> bool) -> Vec<Leak> {
    let users = subject::Users::of(program, is_users);
    let Some(subject) = Subject::new(program, &users, SIZES[0]) else { return Vec::new() };
    let (small, plan) = explore(&subject, program.entry);
    if small.values().all(|measure| measure.count < 2) {
        return Vec::new();
    }
    let Some(larger) = Subject::new(program, &users, SIZES[1]) else { return Vec::new() };
    let mut trial = Trial::new(&larger);
    plan.into_iter().for_each(|start| _ = trial.run(start));

    let counts = |shape: &Shape, large: &Measure| Some([small.get(shape)?.count, large.count]);
    let mut grown: Vec<_> = (trial.measures.iter())
        .filter_map(|(shape, it)| Some((*shape, it, counts(shape, it)?)))
        .filter(|&(shape, _, counts)| {
            shape.grows(counts) && !is_bounded(shape, [&subject, &larger])
        })
        .collect();
    // One chain often runs through several thunks. It is put down to one that the user wrote.
    grown.sort_by_key(|&(shape, measure, _)| (measure.maker.is_some(), shape));
    let mut told = FxHashSet::default();
    let leak = |(shape, measure, counts): (Shape, &Measure, _)| {
        let (Shape::Chain(tag) | Shape::Held(tag) | Shape::Constant(tag)) = shape;
        let is_new = !told.contains(&shape);
        told.extend(measure.through.iter().copied().map(Shape::Chain));
        is_new.then_some(Leak { kind: measure.kind, tag, maker: measure.maker, counts })
    };
    grown.into_iter().filter_map(leak).collect()
}

/// A finite constant, such as a text, seems to grow when a longer trial reads more of it. All of it
/// takes the same steps at both sizes.
fn is_bounded(shape: Shape, subjects: [&Subject<'_>; 2]) -> bool {
    let steps = |subject: &Subject<'_>| {
        let &(global, _) = subject.constants.iter().find(|it| Shape::Constant(it.1) == shape)?;
        let mut trial = Trial::new(subject);
        trial.run(Start::Definition(Atom::Global(global))).ok().map(|()| trial.all_steps)
    };
    steps(subjects[0]).is_some_and(|small| steps(subjects[1]) == Some(small))
}

/// What one trial evaluates.
#[derive(Clone, Copy)]
enum Start {
    /// The program, with this many arguments.
    Entry(Atom, usize),
    /// A definition, applied to unknown arguments, and all of its result.
    Definition(Atom),
}

/// Runs the trials that are worth running, and tells which those were.
fn explore(subject: &Subject<'_>, entry: Option<Name>) -> (Measures, Vec<Start>) {
    let (mut trial, mut plan) = (Trial::new(subject), Vec::new());
    if let Some(entry) = entry.and_then(|entry| subject.global(entry)) {
        for start in [1, 0, 2, 3].map(|arguments| Start::Entry(entry, arguments)) {
            plan.push(start);
            if matches!(trial.run(start), Ok(()) | Err(Outcome::Exited(0) | Outcome::StepLimit(_)))
            {
                break;
            }
        }
    }
    for &name in &subject.users.callers_first {
        if trial.all_steps > ALL_STEPS * subject.size {
            break;
        }
        if let Some(global) = subject.global(name).filter(|_| !trial.entered.contains(&name)) {
            plan.push(Start::Definition(global));
            _ = trial.run(Start::Definition(global));
        }
    }
    (trial.measures, plan)
}
