//! The laws of paper I's figures 3 to 8, tried in random contexts. The manual lists where the
//! statements here differ from the scan.

mod gadgets;
mod lets;
mod random;

use super::evaluate;
use super::term::{Form, Pattern, TermId, Weights};
use crate::primitives::Effects;
use crate::{MemoryWorld, Options};
use random::{Random, Sides, Sort};

/// Gives both sides of a law, as terms of one sort.
trait Law: Fn(&mut Random, Sort) -> Sides {}

impl<F: Fn(&mut Random, Sort) -> Sides> Law for F {}

const CONTEXTS: usize = 600;

/// The heap and the stack that each side needs in each context, if it has a value there.
fn measures(law: impl Law) -> Vec<[Option<(u64, u64)>; 2]> {
    let (mut random, mut world) = (Random::new(1), MemoryWorld::default());
    let options = Options { max_steps: Some(500), ..Options::default() };
    let mut measure = |_| {
        random.programs(&law).map(|side| {
            let (result, stats) =
                evaluate(&random.terms, side, &options, &mut Effects::new(&mut world));
            result.ok().map(|_| (stats.peak_heap_cells, stats.peak_stack))
        })
    };
    let all: Vec<_> = (0..CONTEXTS).map(&mut measure).collect();
    let values = all.iter().filter(|it| it[0].is_some()).count();
    assert!(values > CONTEXTS / 10, "only {values} programs have a value");
    all
}

fn is_improved([left, right]: &[Option<(u64, u64)>; 2]) -> bool {
    left.is_none_or(|left| right.is_some_and(|right| right.0 <= left.0 && right.1 <= left.1))
}

/// The right side never needs more heap or more stack than the left.
#[track_caller]
fn assert_improves(law: impl Law) {
    assert_eq!(measures(law).into_iter().find(|it| !is_improved(it)), None);
}

/// Both sides need exactly the same.
#[track_caller]
fn assert_equivalent(law: impl Law) {
    assert_eq!(measures(law).into_iter().find(|it| it[0] != it[1]), None);
}

/// Some context tells that the right side is no improvement.
#[track_caller]
fn assert_refuted(law: impl Law) {
    assert!(!measures(law).iter().all(is_improved), "no context refutes it");
}

fn flipped(law: impl Law) -> impl Law {
    move |r: &mut Random, sort: Sort| {
        let [left, right] = law(r, sort);
        [right, left]
    }
}

/// A term of `sort` that evaluates one of `sides`, which are of sort `inner`.
fn using(r: &mut Random, sides: Sides, inner: Sort, sort: Sort) -> Sides {
    if inner == sort {
        return sides;
    }
    let (weight, rest) = (r.weight(), r.term(sort));
    sides.map(|side| r.terms.case(weight, side, vec![(Pattern::Default, rest)]))
}

/// What stands for a variable that is known to have a value.
#[derive(Clone, Copy, Default)]
struct Unfolding {
    holds: bool,
    spikes: bool,
    is_recursive: bool,
    has_no_marker: bool,
    has_no_cell: bool,
}

const HELD: Unfolding = Unfolding {
    holds: true,
    spikes: false,
    is_recursive: false,
    has_no_marker: false,
    has_no_cell: false,
};

impl Unfolding {
    fn sides(
        self,
        r: &mut Random,
        x: super::Variable,
        weights: Weights,
        mut value: TermId,
    ) -> Sides {
        if self.spikes {
            value = r.terms.stack_spike(weights.stack, value);
        }
        [r.mention(x), if self.holds { r.terms.holding(&[x], value) } else { value }]
    }

    /// `let Γ {x = V} in C[x]`, and the same with the value in the hole.
    fn of_let(self) -> impl Law {
        move |r: &mut Random, sort: Sort| {
            let (x, bound) =
                (r.terms.fresh(), if self.is_recursive { Sort::List } else { r.sort() });
            let ((mut group, mut scope), mut weights) = (r.bindings(), r.weights());
            weights.stack *= u64::from(!self.has_no_marker);
            weights.heap *= u64::from(!self.has_no_cell);
            let value = r.with(&scope, |r| match self.is_recursive {
                true => {
                    let cell = Form::Construct(1, vec![r.variable(Sort::Int), x]);
                    r.terms.add(cell)
                }
                false => r.value(bound),
            });
            group.push((x, weights, value));
            scope.push((x, bound));
            let plug = |r: &mut Random, sort: Sort| {
                let sides = self.sides(r, x, weights, value);
                using(r, sides, bound, sort)
            };
            r.with(&scope, |r| r.context(sort, &plug)).map(|body| r.bind(&group, body))
        }
    }

    /// `let {x = M} in C[case x of {alts; c y -> D[x]}]`, and the same with `c y` in the hole.
    fn of_case(self) -> impl Law {
        move |r: &mut Random, sort: Sort| {
            let (x, weights, value) = (r.terms.fresh(), r.weights(), r.term(Sort::List));
            let case = |r: &mut Random, sort: Sort| {
                let all = r.alternatives(&|r, pattern| {
                    let Pattern::Constructor(index, fields) = pattern else {
                        return [r.term(sort); 2];
                    };
                    r.context(sort, &|r, sort| {
                        let cell = r.terms.add(Form::Construct(*index, fields.clone()));
                        let sides = self.sides(r, x, weights, cell);
                        using(r, sides, Sort::List, sort)
                    })
                });
                let (weight, scrutinee) = (r.weight(), r.mention(x));
                all.map(|all| r.terms.case(weight, scrutinee, all))
            };
            let bodies = r.with(&[(x, Sort::List)], |r| r.context(sort, &case));
            bodies.map(|body| r.bind(&[(x, weights, value)], body))
        }
    }
}

#[test]
fn figure_3_unfolding() {
    assert_improves(HELD.of_let());
    assert_improves(flipped(Unfolding { spikes: true, ..HELD }.of_let()));
    let bare = Unfolding::default();
    assert_equivalent(Unfolding { spikes: true, is_recursive: true, ..bare }.of_let());
    assert_equivalent(Unfolding { has_no_marker: true, ..HELD }.of_let());
    assert_equivalent(Unfolding { has_no_marker: true, has_no_cell: true, ..bare }.of_let());
    // The last law as scanned, and folding without its spike.
    assert_refuted(flipped(Unfolding { has_no_marker: true, ..bare }.of_let()));
    assert_refuted(flipped(HELD.of_let()));
}

#[test]
fn figure_5_case_unfolding() {
    assert_improves(HELD.of_case());
    assert_improves(flipped(Unfolding { spikes: true, ..HELD }.of_case()));
    assert_refuted(flipped(HELD.of_case()));
}

#[test]
fn figure_5_case_of_case() {
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let ((outer, inner), w, v) = (r.reduction(sort), r.weight(), r.weight());
        let scrutinee = r.term(Sort::List);
        let [plain, filled] = r.alternatives(&|r, _| {
            let branch = r.term(inner);
            [branch, r.fill(w, &outer, branch)]
        });
        let case = r.terms.case(v, scrutinee, plain);
        [r.fill(w, &outer, case), r.terms.case(w + v, scrutinee, filled)]
    });
}
