//! The exact measure of space, and the gadgets as Core's text has them.

use thunkwise_machine::{Evaluator, Outcome};

use crate::run;

/// The heap, the stack and the ticks of a `main` whose value is 3.
#[track_caller]
fn measure(main: &str) -> (u64, u64, u64) {
    let source = format!("def main$heap0 : Int = {main}  entry main$heap0");
    let report = run(&source, |it| it.evaluator = Evaluator::Exact);
    assert_eq!(report.outcome, Outcome::Returned("3".into()));
    (report.stats.peak_heap_cells, report.stats.peak_stack, report.stats.ticks)
}

#[test]
fn a_marker_counts_only_while_its_variable_is_alive() {
    assert_eq!(measure("3"), (0, 0, 0));
    assert_eq!(measure("let x = 1 + 2 in x"), (1, 1, 0));
    assert_eq!(measure("let x = 1 + 2 in let! _ = x in x"), (1, 3, 0));
}

#[test]
fn spikes_and_ticks() {
    assert_eq!(measure("let $heap = 5 in let $heap = 4 in 3"), (5, 0, 0));
    assert_eq!(measure("1 + (let $stack = 5 in 2)"), (0, 6, 0));
    assert_eq!(measure("let $tick = 2 in 1 + (let $tick = 1 in 2)"), (0, 1, 3));
    assert_eq!(measure("let $tick = 3 in $tick"), (1, 0, 0));
}

#[test]
fn a_dummy_reference_keeps_a_binding_alive() {
    assert_eq!(measure("let x$heap7 = 0 in (let $heap = 2 in 1) + 2"), (2, 1, 0));
    assert_eq!(
        measure("let x$heap7 = 0 in (let $heap = 2 in 1) + (let _ = x$heap7 in 2)"),
        (9, 1, 0)
    );
}

#[test]
fn weights_of_frames_and_markers() {
    assert_eq!(measure("let $weight = 0 in (\\(y : Int) -> y) 3"), (1, 0, 0));
    assert_eq!(
        measure("let $weight = 2 in let $weight = 5 in (let $stack = 4 in 1) + 2"),
        (0, 6, 0)
    );
    assert_eq!(measure("let x$stack6 = 3 in let! _ = x$stack6 in x$stack6"), (1, 7, 0));
}

#[test]
fn a_loop_of_dead_markers_takes_constant_space() {
    let source = "def f : Int -> Int = \\x -> letrec y : Int = f y in y  def main : Int = f 0";
    let stats =
        run(source, |it| (it.evaluator, it.max_steps) = (Evaluator::Exact, Some(1000))).stats;
    assert_eq!((stats.steps, stats.peak_heap_cells, stats.peak_stack), (1000, 2, 3));
}
