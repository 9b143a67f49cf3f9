//! What Hamilton and Gustavsson say that deforestation and inlining do.

use thunkwise_core::{Expr, Program};
use thunkwise_machine::{Outcome, Report};
use thunkwise_rewrite::optimize::{Options, Pass, optimize};
use thunkwise_testsuite::generator::Generated;
use thunkwise_testsuite::optimization::measure;
use thunkwise_testsuite::soundness::load;

const LISTS: &str = include_str!("../../../cases/optimizer/lists.core");

fn program(definitions: &str) -> Program {
    load(&Generated(format!("{LISTS}\n{definitions}"))).unwrap()
}

fn run(program: &Program) -> Report {
    let report = measure(program).unwrap().0;
    assert!(matches!(report.outcome, Outcome::Returned(_)), "{}", report.outcome);
    report
}

/// The cells that deforesting `subject` alone saves in a run of `main`.
fn cells_saved(subject: &str, main: &str) -> u64 {
    let original = program(&format!("def subject : {subject}\ndef main : Int = digest 0 ({main})"));
    let mut library = original.clone();
    (library.entry, library.exports) = (None, vec!["subject".into()]);
    let mut fused = original.clone();
    let optimized = optimize(&library, &Options::only([Pass::Deforest, Pass::CaseOfCase])).program;
    optimized.definitions().iter().for_each(|it| fused.define(it.clone()));
    let (before, after) = (run(&original), run(&fused));
    assert_eq!(before.outcome, after.outcome);
    before.stats.cells_allocated - after.stats.cells_allocated
}

// In the three figures, the intermediate list has 200 cells, and a thunk for each tail.

#[test]
fn appending_three_lists_builds_no_intermediate_one() {
    let subject =
        r"List Int -> List Int -> List Int -> List Int = \xs ys zs -> append (append xs ys) zs";
    assert!(cells_saved(subject, "subject (count 200) (count 5) (count 7)") >= 2 * 200);
}

#[test]
fn appending_to_a_flattened_list_builds_no_intermediate_one() {
    let subject = r"List (List Int) -> List Int -> List Int = \xss ys -> append (flatten xss) ys";
    assert!(cells_saved(subject, "subject (lists 20) (count 5)") >= 2 * 200);
}

#[test]
fn reversing_a_flattened_list_builds_no_intermediate_one() {
    let subject =
        r"List (List Int) -> List Int -> List Int = \xss ys -> accreverse (flatten xss) ys";
    assert!(cells_saved(subject, "subject (lists 20) (count 5)") >= 2 * 200);
}

/// Whether `inline` leaves the binding of `x`, and what it says of it.
fn inlining_of_x(program: &Program) -> (bool, String) {
    let optimized = optimize(program, &Options::only([Pass::Inline]));
    let binds_x = |body: &thunkwise_core::Body| {
        let is_x = |it| matches!(body[it], Expr::Let { binder, .. } if body[binder].name == "x");
        body.descendants(body.root()).any(is_x)
    };
    let note = optimized.notes.iter().find(|it| it.message.starts_with("`x`")).unwrap();
    (optimized.program.definitions().iter().any(|it| binds_x(&it.body)), note.message.clone())
}

#[test]
fn an_argument_that_is_used_twice_is_left_alone_since_inlining_it_is_exponential() {
    let power = |step: &str, n: u32| {
        let f = format!(r"def f : Int -> Int = \n -> case n of {{ 0 -> 1; _ -> {step} }}");
        program(&format!("def double : Int -> Int = \\y -> y + y\n{f}\ndef main : Int = f {n}"))
    };
    let shared = "let x = f (n - 1) in x + x";
    let (is_kept, note) = inlining_of_x(&power(shared, 5));
    assert!(is_kept && note.contains("its work would repeat"), "{note}");
    let steps = |program: &Program| run(program).stats.steps;
    for step in [shared, "double (f (n - 1))"] {
        let [short, long] =
            [5, 10].map(|n| steps(&optimize(&power(step, n), &Options::default()).program));
        assert!(long <= 3 * short, "{short} steps, then {long}");
    }
    let [short, long] = [5, 10].map(|n| steps(&power("f (n - 1) + f (n - 1)", n)));
    assert!(long >= 30 * short, "{short} steps, then {long}");
}

#[test]
fn a_binding_that_drags_is_left_alone_since_inlining_it_leaks() {
    let sum = |body: &str, length: u32| {
        let one = r"def one : Int -> Int = \y -> 1";
        program(&format!("{one}\ndef main : Int = let xs = count {length} in {body}"))
    };
    let dragging = "let x = head xs in x + traverse xs + one x";
    let (is_kept, note) = inlining_of_x(&sum(dragging, 10));
    assert!(is_kept && note.contains("may outlive that use"), "{note}");
    let peak = |program: &Program| run(program).stats.peak_heap_cells;
    for options in [Options::only([Pass::Inline]), Options::default()] {
        assert!(peak(&optimize(&sum(dragging, 2000), &options).program) < 10);
    }
    let forced = "head xs + traverse xs + one (head xs)";
    let [short, long] = [200, 2000].map(|length| peak(&sum(forced, length)));
    assert!(short >= 180 && long >= 1800, "{short} cells, then {long}");
}

#[test]
fn fusion_ends_on_programs_whose_templates_grow_for_ever() {
    let endless = program(
        r"data Nest a = Flat a | Deep (Nest (List a))
        data Knot = Knot (Knot -> Int)
        def omega : Knot -> Int = \k -> case k of { Knot f -> f k }
        def depth : forall a. (a -> Int) -> Nest a -> Int = /\a -> \f n -> case n of {
          Flat x -> f x;
          Deep m -> depth @(List a) (\xs -> case xs of { Nil -> 0; Cons x _ -> f x }) m }
        def ping : List Int -> Int = \xs -> case xs of { Nil -> 0; Cons _ r -> pong (append r r) }
        def pong : List Int -> Int = \xs -> case xs of { Nil -> 0; Cons _ r -> ping (append r Nil) }
        def main : Int = case traverse (count 3) of {
          0 -> depth @Int (\x -> x) (Deep (Flat (count 3))) + ping (count 1);
          _ -> omega (Knot omega) }",
    );
    let size = |program: &Program| {
        program
            .definitions()
            .iter()
            .map(|it| it.body.descendants(it.body.root()).count())
            .sum::<usize>()
    };
    let options = Options::default();
    let optimized = optimize(&endless, &options).program;
    assert_eq!(run(&optimized).outcome, run(&endless).outcome);
    assert!(size(&optimized) <= options.growth * size(&endless) + Options::BASE_BUDGET);
}
