//! The solver against a naive one, on random systems of recursive abstractions.

use std::collections::HashMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use thunkwise_solver::{Abstraction, Role, solve};

const PARAMETERS: usize = 3;
const VARIABLES: usize = 8;
const TOP: u64 = 0b11;

#[derive(Clone, Debug)]
enum Constraint {
    AtLeast(usize, u64),
    Flow(usize, usize),
    Guarded(usize, usize, usize),
    Equal(usize, usize),
    Call(usize, [usize; PARAMETERS]),
}

type System = Vec<([Role; PARAMETERS], Vec<Constraint>)>;
type Values = [u64; VARIABLES];

fn systems() -> impl Strategy<Value = System> {
    (1..6usize).prop_flat_map(|count| {
        let var = || 0..VARIABLES;
        let constraint = prop_oneof![
            1 => (var(), 1..=TOP).prop_map(|(v, value)| Constraint::AtLeast(v, value)),
            8 => (var(), var()).prop_map(|(a, b)| Constraint::Flow(a, b)),
            2 => (var(), var(), var()).prop_map(|(g, a, b)| Constraint::Guarded(g, a, b)),
            1 => (var(), var()).prop_map(|(a, b)| Constraint::Equal(a, b)),
            4 => (0..count, [var(), var(), var()]).prop_map(|(f, all)| Constraint::Call(f, all)),
        ];
        let role =
            || prop::sample::select(&[Role::Input, Role::Output, Role::Both, Role::Both][..]);
        let abstraction = ([role(), role(), role()], prop::collection::vec(constraint, 0..12));
        prop::collection::vec(abstraction, count)
    })
}

fn all_inputs() -> impl Iterator<Item = [u64; PARAMETERS]> {
    (0..64).map(|bits| [bits & TOP, bits >> 2 & TOP, bits >> 4])
}

/// Tabulates every abstraction on every input, and iterates until nothing changes.
fn naive(system: &System) -> HashMap<(usize, [u64; PARAMETERS]), Values> {
    let mut table = HashMap::new();
    for (index, (roles, _)) in system.iter().enumerate() {
        for inputs in all_inputs() {
            let given =
                |v: usize| if v < PARAMETERS && roles[v].is_input() { inputs[v] } else { 0 };
            table.insert((index, inputs), std::array::from_fn(given));
        }
    }
    loop {
        let old: HashMap<_, Values> = table.clone();
        for (&(index, _), values) in &mut table {
            for constraint in &system[index].1 {
                match *constraint {
                    Constraint::AtLeast(v, value) => values[v] |= value,
                    Constraint::Flow(a, b) => values[b] |= values[a],
                    Constraint::Guarded(guard, a, b) => {
                        if old[&(index, [TOP; PARAMETERS])][guard] != 0 {
                            values[b] |= values[a];
                        }
                    }
                    Constraint::Equal(a, b) => {
                        values[a] |= values[b];
                        values[b] |= values[a];
                    }
                    Constraint::Call(callee, arguments) => {
                        let inside = old[&(callee, arguments.map(|v| values[v]))];
                        for p in (0..PARAMETERS).filter(|&p| system[callee].0[p].is_output()) {
                            values[arguments[p]] |= inside[p];
                        }
                    }
                }
            }
        }
        if table == old {
            return table;
        }
    }
}

fn build(system: &System) -> Vec<Abstraction<u64>> {
    let one = |(roles, constraints): &([Role; PARAMETERS], Vec<Constraint>)| {
        let mut it = Abstraction::new(*roles);
        it.fresh_block((VARIABLES - PARAMETERS) as u32);
        let first = it.parameter(0);
        let var = |v: usize| first.offset(v as u32);
        for constraint in constraints {
            match *constraint {
                Constraint::AtLeast(v, value) => it.at_least(var(v), value),
                Constraint::Flow(a, b) => it.flow(var(a), var(b)),
                Constraint::Guarded(g, a, b) => it.flow_unless_bottom(var(g), var(a), var(b)),
                Constraint::Equal(a, b) => it.equate(var(a), var(b)),
                Constraint::Call(callee, arguments) => it.call(callee, arguments.map(var)),
            }
        }
        it
    };
    system.iter().map(one).collect()
}

proptest! {
    #![proptest_config(Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(2001),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn equals_the_naive_solver(system in systems()) {
        let expected = naive(&system);
        let abstractions = build(&system);
        for (index, solution) in solve(&abstractions).iter().enumerate() {
            let first = abstractions[index].parameter(0);
            let projection = solution.project((0..VARIABLES as u32).map(|v| first.offset(v)));
            for inputs in all_inputs() {
                prop_assert_eq!(projection.evaluate(&inputs), expected[&(index, inputs)]);
            }
        }
    }

    #[test]
    fn exactly_the_raised_variables_have_a_chain(system in systems()) {
        let abstractions = build(&system);
        let solutions = solve(&abstractions);
        let inputs = [1, 0, 2];
        for (abstraction, solution) in abstractions.iter().zip(&solutions) {
            for variable in (0..VARIABLES as u32).map(|v| abstraction.parameter(0).offset(v)) {
                let value = solution.project([variable]).evaluate(&inputs)[0];
                let chain = solution.trace(abstraction, &solutions, &inputs, variable, |it| it & 1 != 0, |_| true);
                prop_assert_eq!(chain.is_some(), value & 1 != 0);
                let mut at = Some(variable);
                for step in chain.unwrap_or_default() {
                    prop_assert_eq!(Some(step.to), at);
                    at = step.from;
                }
            }
        }
    }
}

#[test]
fn a_doubling_chain_keeps_summaries_small() {
    let mut chain = vec![Abstraction::<bool>::new([Role::Input, Role::Output])];
    let [input, output] = [0, 1].map(|index| chain[0].parameter(index));
    chain[0].flow(input, output);
    for previous in 0..500 {
        let mut next = Abstraction::new([Role::Input, Role::Output]);
        let middle = next.fresh();
        next.call(previous, [input, middle]);
        next.call(previous, [middle, output]);
        chain.push(next);
    }
    let solutions = solve(&chain);
    assert_eq!(solutions[500].summary().bounds().collect::<Vec<_>>(), [(1, false, &[0][..])]);
}
