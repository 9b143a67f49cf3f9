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
//! measures three shapes in the live heap. Trials are repeated to see whether a shape grows: see
//! Note [What counts as growth].
//!
//! A function that is tried alone gets large arguments, which its real callers may never pass. So
//! only exports and what `main` itself calls are tried alone, unless the program could do little
//! with the made-up input.

mod census;
mod evaluator;
mod growth;
mod primitives;
mod spines;
mod subject;
mod unknown;
mod world;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Definition, Definitions, Name, Program, Tag};

use self::evaluator::Trial;
use self::growth::Grown;
use self::subject::Subject;
use crate::stg::Atom;

/// No further function gets a trial once those of functions have taken this many steps.
const ALL_STEPS: usize = 4_000_000;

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
    /// The tag of the definition that showed it on made-up arguments; `None` if the program did.
    pub tried_alone: Option<Tag>,
    /// How two trials that show it differ.
    pub growth: Growth,
    /// How many thunks or cells there were in the smaller trial, and in the larger.
    pub counts: [usize; 2],
}

/// What a [`Leak`] grows with.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Growth {
    /// The size of the input, which was these in the two trials.
    Input([usize; 2]),
    /// The length of a run that did not end. The trials had these many steps.
    Time([usize; 2]),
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
    /// For a chain, the links of all the chains that the same code has made.
    all_links: usize,
}

impl Measure {
    fn of_cells(kind: LeakKind, count: usize) -> Measure {
        Measure { count, kind, maker: None, through: Vec::new(), all_links: 0 }
    }
}

type Measures = FxHashMap<Shape, Measure>;

/// The leaks of a well-formed program, in the code whose tags `is_users` accepts.
///
/// The result is evidence and not proof. The program is evaluated on small made-up inputs, for a
/// bounded number of steps and with no access to the outside, so a leak on a path that those do not
/// take is missed.
///
/// `instances` are top-level dictionaries of the program. An overloaded export that needs a
/// dictionary of the same class is tried with one of them.
pub fn find_leaks(
    program: &Program,
    instances: &[Name],
    is_users: &dyn Fn(Tag) -> bool,
) -> Vec<Leak> {
    let users = subject::Users::of(program, is_users);
    let Some(subject) = Subject::new(program, &users, instances) else { return Vec::new() };
    let mut trial = Trial::new(&subject);
    let (mut grown, mut tries_all) = (Vec::new(), true);
    if let Some(entry) = program.entry.and_then(|entry| subject.global(entry)) {
        let tried = growth::of_program(&mut trial, entry);
        grown.extend(tried.grown.into_iter().map(|it| (None, it)));
        tries_all = !tried.is_representative;
    }
    trial.all_steps = 0;
    let exported = Program::reachable(program, &program.exports);
    let actions = subject.actions.iter().filter_map(|&it| program.definition(it));
    let called: FxHashSet<Name> = actions.flat_map(|it| it.body.globals()).collect();
    for definition in users.callers_first.iter().filter_map(|&name| program.definition(name)) {
        let Definition { name, tag, .. } = *definition;
        if (tries_all || called.contains(&name) || exported.definition(name).is_some())
            && !subject.actions.contains(&name)
            && !trial.entered.contains(&name)
            && trial.all_steps < ALL_STEPS
            && let Some(global) = subject.global(name)
        {
            let found = growth::of_definition(&mut trial, global);
            grown.extend(found.into_iter().map(|it| (Some(tag), it)));
        }
    }
    // One chain often runs through several thunks. It is put down to one that the user wrote.
    grown.sort_by_key(|(alone, it)| (alone.is_some(), it.measure.maker.is_some(), it.shape));
    let mut told = FxHashSet::default();
    let leak = |(tried_alone, Grown { shape, measure, growth, counts })| {
        let (Shape::Chain(tag) | Shape::Held(tag) | Shape::Constant(tag)) = shape;
        let is_new = told.insert(shape);
        told.extend(measure.through.into_iter().map(Shape::Chain));
        let (kind, maker) = (measure.kind, measure.maker);
        is_new.then_some(Leak { kind, tag, maker, tried_alone, growth, counts })
    };
    grown.into_iter().filter_map(leak).collect()
}

/// What one trial evaluates.
#[derive(Clone, Copy)]
enum Start {
    /// The program, with this many arguments.
    Entry(Atom, usize),
    /// A definition, applied to unknown arguments, and all of its result.
    Definition(Atom),
}
