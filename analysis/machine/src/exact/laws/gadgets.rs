//! Figures 6 to 8: the laws for divergence, spikes and dummy references.

use super::random::{Random, Sort};
use super::{Law, assert_equivalent, assert_improves, assert_refuted, flipped};
use crate::exact::term::{TermId, Terms, Variable, Weight, Weights};

type Spike = fn(&mut Terms, Weight, TermId) -> TermId;

const STACK: Spike = Terms::stack_spike;
const HEAP: Spike = Terms::heap_spike;

/// Divergence that holds the free variables of `term`, and `more`.
fn omega_like(r: &mut Random, term: TermId, more: &[Variable]) -> TermId {
    let (held, omega) = ([r.terms.free(term), more].concat(), r.terms.omega());
    r.terms.holding(&held, omega)
}

#[test]
fn figure_6_divergence() {
    assert_improves(|r: &mut Random, sort: Sort| {
        let (m, more) = (r.term(sort), r.some_variables());
        [omega_like(r, m, &more), m]
    });
    assert_improves(|r: &mut Random, sort: Sort| {
        let (x, bound, weights) = (r.terms.fresh(), r.sort(), r.weights());
        let (m, n) = (r.with(&[(x, bound)], |r| r.term(bound)), r.term_using(&[(x, bound)], sort));
        let held: Vec<_> = r.terms.free(m).iter().copied().filter(|&it| it != x).collect();
        let omega = r.terms.omega();
        [r.terms.holding(&held, omega), m].map(|value| r.bind(&[(x, weights, value)], n))
    });
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let (outer, w, omega) = (r.reduction(sort).0, r.weight(), r.terms.omega());
        let left = r.fill(w, &outer, omega);
        [left, omega_like(r, left, &[])]
    });
    assert_equivalent(|r: &mut Random, _: Sort| {
        let ((gamma, scope), omega) = (r.bindings(), r.terms.omega());
        let held = r.with(&scope, Random::some_variables);
        let body = r.terms.holding(&held, omega);
        let left = r.bind(&gamma, body);
        [left, omega_like(r, left, &[])]
    });
    for spike in [STACK, HEAP] {
        assert_equivalent(|r: &mut Random, _: Sort| {
            let (w, omega) = (r.weight(), r.terms.omega());
            [spike(&mut r.terms, w, omega), omega]
        });
    }
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let (x, weights, omega) = (r.terms.fresh(), r.weights(), r.terms.omega());
        let bodies = r.context(sort, &|r, _| [r.mention(x), r.terms.holding(&[x], omega)]);
        bodies.map(|body| r.bind(&[(x, weights, omega)], body))
    });
}

/// What stands just before a term.
#[derive(Clone)]
enum Gadget {
    Spike(Spike, Weight),
    Hold(Vec<Variable>),
}

use Gadget::Hold;

fn under(r: &mut Random, gadgets: &[Gadget], body: TermId) -> TermId {
    gadgets.iter().rfold(body, |body, gadget| match gadget {
        Gadget::Spike(spike, weight) => spike(&mut r.terms, *weight, body),
        Hold(held) => r.terms.holding(held, body),
    })
}

fn stack(weight: Weight) -> Gadget {
    Gadget::Spike(STACK, weight)
}

fn heap(weight: Weight) -> Gadget {
    Gadget::Spike(HEAP, weight)
}

/// The gadgets of each side, given two weights and two sets of variables.
trait Gadgets: Fn([Weight; 2], [Vec<Variable>; 2]) -> [Vec<Gadget>; 2] {}

impl<F: Fn([Weight; 2], [Vec<Variable>; 2]) -> [Vec<Gadget>; 2]> Gadgets for F {}

/// `G M` and `H M`.
fn before_a_term(gadgets: impl Gadgets) -> impl Law {
    move |r: &mut Random, sort: Sort| {
        let sides = gadgets([r.weight(), r.weight()], [r.some_variables(), r.some_variables()]);
        let m = r.term(sort);
        sides.map(|side| under(r, &side, m))
    }
}

/// `R[G M]` and `H R[M]`. The first weight is that of `R`.
fn out_of_a_reduction(gadgets: impl Gadgets) -> impl Law {
    move |r: &mut Random, sort: Sort| {
        let ((outer, inner), w) = (r.reduction(sort), r.weight());
        let [inside, outside] = gadgets([w, r.weight()], [r.some_variables(), Vec::new()]);
        let m = r.term(inner);
        let (hole, filled) = (under(r, &inside, m), r.fill(w, &outer, m));
        [r.fill(w, &outer, hole), under(r, &outside, filled)]
    }
}

/// `let Γ in G M` and `H let Γ in M`, where `M` mentions all of `Γ`. The first weight is that of `Γ`.
fn out_of_a_let(gadgets: impl Gadgets) -> impl Law {
    move |r: &mut Random, sort: Sort| {
        let (gamma, scope) = r.bindings();
        let size = gamma.iter().map(|it| it.1.heap).sum();
        let [inside, outside] = gadgets([size, r.weight()], [r.some_variables(), Vec::new()]);
        let m = r.term_using(&scope, sort);
        let (body, bound) = (under(r, &inside, m), r.bind(&gamma, m));
        [r.bind(&gamma, body), under(r, &outside, bound)]
    }
}

#[test]
fn figure_7_moving_spikes() {
    assert_equivalent(out_of_a_reduction(|[w, v], _| [vec![stack(v)], vec![stack(w + v)]]));
    assert_equivalent(out_of_a_reduction(|[_, v], _| [vec![heap(v)], vec![heap(v)]]));
    assert_equivalent(out_of_a_let(|[_, v], _| [vec![stack(v)], vec![stack(v)]]));
    assert_equivalent(out_of_a_let(|[size, v], _| [vec![heap(v)], vec![heap(v + size)]]));
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let (w, m) = (r.weight(), r.term(Sort::List));
        let all = r.alternatives(&|r, _| {
            let branch = r.term(sort);
            [r.terms.stack_spike(w, branch), branch]
        });
        all.map(|all| r.terms.case(w, m, all))
    });
}

#[test]
fn figure_7_merging_spikes() {
    for spike in [stack, heap] {
        assert_equivalent(before_a_term(|[w, more], _| {
            [vec![spike(w), spike(w + more)], vec![spike(w + more)]]
        }));
        assert_equivalent(before_a_term(|[w, _], [x, _]| {
            [vec![spike(w), Hold(x.clone()), spike(w)], vec![spike(w), Hold(x)]]
        }));
        for other in [stack, heap] {
            assert_equivalent(before_a_term(|[w, v], _| {
                [vec![spike(w), other(v)], vec![other(v), spike(w)]]
            }));
        }
        assert_improves(before_a_term(|[w, _], _| [vec![spike(w)], vec![]]));
        assert_refuted(before_a_term(|[w, _], _| [vec![], vec![spike(w)]]));
    }
}

#[test]
fn figure_8_moving_dummy_references() {
    assert_equivalent(out_of_a_reduction(|[w, _], [x, _]| {
        [vec![Hold(x.clone())], vec![stack(w), Hold(x)]]
    }));
    assert_equivalent(out_of_a_let(|[size, _], [x, _]| {
        [vec![Hold(x.clone())], vec![heap(size), Hold(x)]]
    }));
}

/// A dummy reference to a weightless value, and dummy references to what that value holds.
fn through_a_value(marker: Weight) -> impl Law {
    move |r: &mut Random, sort: Sort| {
        let (x, bound) = (r.terms.fresh(), r.sort());
        let value = r.value(bound);
        let plug = |r: &mut Random, sort: Sort| {
            let (m, inside) = (r.term(sort), r.terms.free(value).to_vec());
            [r.terms.holding(&[x], m), r.terms.holding(&inside, m)]
        };
        let bodies = r.with(&[(x, bound)], |r| r.context(sort, &plug));
        bodies.map(|body| r.bind(&[(x, Weights { heap: 0, stack: marker }, value)], body))
    }
}

#[test]
fn figure_8_dropping_dummy_references() {
    assert_equivalent(through_a_value(0));
    // As scanned, with a marker that has a weight.
    assert_improves(through_a_value(9));
    assert_refuted(flipped(through_a_value(9)));
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let ((outer, inner), w, omega) = (r.reduction(sort), r.weight(), r.terms.omega());
        let (m, empty) = (r.term(inner), r.fill(w, &outer, omega));
        let held = r.terms.free(empty).to_vec();
        [r.terms.holding(&held, m), m].map(|hole| r.fill(w, &outer, hole))
    });
    assert_equivalent(before_a_term(|_, _| [vec![Hold(vec![])], vec![]]));
    assert_equivalent(|r: &mut Random, sort: Sort| {
        let (m, x) = (r.term(sort), r.some_variables());
        [[&x[..], r.terms.free(m)].concat(), x].map(|held| r.terms.holding(&held, m))
    });
    assert_equivalent(before_a_term(|_, [x, y]| {
        [vec![Hold(x.clone()), Hold(y.clone())], vec![Hold([x, y].concat())]]
    }));
    assert_improves(before_a_term(|_, [x, _]| [vec![Hold(x)], vec![]]));
    assert_refuted(before_a_term(|_, [x, _]| [vec![], vec![Hold(x)]]));
}
