//! Figure 4: the laws for `let`.

use super::random::{Random, Sort};
use super::{Law, assert_equivalent, assert_improves, assert_refuted, flipped};
use crate::exact::term::{Bindings, Form, TermId, Variable, Weights};

#[test]
fn let_elim() {
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let (x, weights, m) = (r.terms.fresh(), r.weights(), r.term(sort));
        let body = r.mention(x);
        [r.bind(&[(x, weights, m)], body), r.terms.heap_spike(weights.heap, m)]
    });
}

#[test]
fn let_in_a_reduction_context() {
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let ((outer, inner), w, (gamma, scope)) = (r.reduction(sort), r.weight(), r.bindings());
        let m = r.term_using(&scope, inner);
        let (filled, bound) = (r.fill(w, &outer, m), r.bind(&gamma, m));
        [r.bind(&gamma, filled), r.fill(w, &outer, bound)]
    });
}

#[test]
fn let_flatten() {
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let (gamma, outer) = r.bindings();
        let (delta, inner) = r.with(&outer, Random::bindings);
        let m = r.with(&outer, |r| r.term_using(&inner, sort));
        let nested = r.bind(&delta, m);
        [r.bind(&gamma, nested), r.bind(&[gamma, delta].concat(), m)]
    });
}

/// Two groups of bindings of the same size, and the variables that the inner term must mention.
/// With `is_dummy`, the second holds nothing and is only kept alive.
struct Swap {
    groups: [Bindings; 2],
    scope: Vec<(Variable, Sort)>,
    is_dummy: bool,
}

impl Swap {
    fn new(r: &mut Random, is_dummy: bool) -> Swap {
        let ((gamma, mut scope), (mut delta, more)) = (r.bindings(), r.bindings());
        delta.iter_mut().for_each(|it| it.1.heap = 0);
        delta[0].1.heap = gamma.iter().map(|it| it.1.heap).sum();
        if is_dummy {
            delta.iter_mut().for_each(|it| it.2 = r.terms.omega());
        } else {
            scope.extend(more);
        }
        Swap { groups: [gamma, delta], scope, is_dummy }
    }

    /// The inner term of each side.
    fn inner(&self, r: &mut Random, sort: Sort) -> [TermId; 2] {
        let ([gamma, delta], m) = (&self.groups, r.term_using(&self.scope, sort));
        let moved = r.bind(gamma, m);
        let dummies: Vec<_> = delta.iter().map(|it| it.0).collect();
        if self.is_dummy {
            [m, r.terms.holding(&dummies, moved)]
        } else {
            [r.bind(delta, m), moved]
        }
    }
}

#[test]
fn let_let() {
    for is_dummy in [false, true] {
        assert_equivalent(|r: &mut Random, sort: Sort| {
            let (swap, x, bound, weights) =
                (Swap::new(r, is_dummy), r.terms.fresh(), r.sort(), r.weights());
            let (values, n) = (swap.inner(r, bound), r.term_using(&[(x, bound)], sort));
            [0, 1].map(|side| {
                r.bind(&[&swap.groups[side][..], &[(x, weights, values[side])]].concat(), n)
            })
        });
    }
}

#[test]
fn let_alts() {
    for is_dummy in [false, true] {
        assert_equivalent(|r: &mut Random, sort: Sort| {
            let (swap, w, m) = (Swap::new(r, is_dummy), r.weight(), r.term(Sort::List));
            let cases =
                r.alternatives(&|r, _| swap.inner(r, sort)).map(|it| r.terms.case(w, m, it));
            [0, 1].map(|side| r.bind(&swap.groups[side], cases[side]))
        });
    }
}

/// Two bindings of one value, each of the weights `each`, and one of the weights `merged`. With
/// `is_nested`, the second is inside the first.
fn merge(each: Weights, merged: Weights, is_nested: bool) -> impl Law {
    move |r: &mut Random, sort: Sort| {
        let (x, y, head) = (r.terms.fresh(), r.terms.fresh(), r.variable(Sort::Int));
        let tail = if is_nested || r.below(2) == 0 { y } else { r.variable(Sort::List) };
        let [value, renamed] = [tail, if tail == y { x } else { tail }]
            .map(|tail| r.terms.add(Form::Construct(1, vec![head, tail])));
        // Both sides call one function, which stands for the substitution of `x` for `y` in a term.
        let (a, b) = (r.terms.fresh(), r.terms.fresh());
        let body = r.term_using(&[(a, Sort::List), (b, Sort::List)], sort);
        let function =
            [b, a].into_iter().fold(body, |body, it| r.terms.add(Form::Lambda(it, body)));
        let [m, merged_m] = [if is_nested { x } else { y }, x].map(|second| {
            [x, second]
                .into_iter()
                .fold(function, |it, argument| r.terms.add(Form::Apply(0, it, argument)))
        });
        let apart = match is_nested {
            true => vec![(x, each, r.bind(&[(y, each, value)], value))],
            false => vec![(x, each, value), (y, each, value)],
        };
        [r.bind(&apart, m), r.bind(&[(x, merged, renamed)], merged_m)]
    }
}

#[test]
fn value_merge_and_value_copy() {
    let (no_marker, double) = (Weights { heap: 1, stack: 0 }, Weights { heap: 2, stack: 1 });
    for is_nested in [false, true] {
        assert_improves(merge(Weights::ONE, no_marker, is_nested));
        assert_improves(flipped(merge(Weights::ONE, double, is_nested)));
        // As scanned, without weights.
        assert_refuted(merge(Weights::ONE, Weights::ONE, is_nested));
        assert_refuted(flipped(merge(Weights::ONE, Weights::ONE, is_nested)));
    }
}

#[test]
fn garbage_collection() {
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let (gamma, scope) = r.bindings();
        let (garbage, m) = r.with(&scope, |r| (r.bindings().0, r.term(sort)));
        let (left, smaller) = (r.bind(&[gamma.clone(), garbage].concat(), m), r.bind(&gamma, m));
        let held = r.terms.free(left).to_vec();
        [left, r.terms.holding(&held, smaller)]
    });
}

#[test]
fn empty_let() {
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let n = r.term(sort);
        [r.bind(&[], n), n]
    });
}
