//! What programs keep alive, and the limits.

use thunkwise_machine::{Evaluator, Outcome, RetainerKind, Stats};

use crate::run;

const LISTS: &str = "
data List = Nil | Cons Int List
data Pair = Pair List List
def upto : Int -> Int -> List =
  \\a b -> case a > b of { True -> Nil; False -> let! c = a + 1 in Cons a (upto c b) }
def head : List -> Int = \\xs -> case xs of { Cons y _ -> y }
def last : List -> Int = \\xs -> case xs of { Cons y ys -> case ys of v { Nil -> y; _ -> last v } }
def split : List -> Pair = \\xs -> case xs of {
  Nil -> Pair Nil (Cons 0 Nil);
  Cons y ys -> let p = split ys in
    Pair (Cons y (case p of { Pair a _ -> a })) (case p of { Pair _ b -> b }) }
def sum : List -> Int = \\xs -> case xs of { Nil -> 0; Cons y ys -> y + sum ys }
";

/// The totals of `definitions` with `N` at 1,000 and at 20,000.
fn growth(definitions: &str, verify: bool) -> [Stats; 2] {
    ["1000", "20000"].map(|size| {
        let source = format!("{LISTS}{}", definitions.replace('N', size));
        let report = run(&source, |it| (it.measure_space, it.verify) = (true, verify));
        assert!(matches!(report.outcome, Outcome::Returned(_)), "{}", report.outcome);
        report.stats
    })
}

#[track_caller]
fn assert_constant(definitions: &str, verify: bool) {
    let [_, large] = growth(definitions, verify);
    assert!(large.peak_heap_cells < 20 && large.peak_stack < 100, "{large:?}");
}

#[test]
fn head_then_last_takes_constant_heap() {
    for verify in [false, true] {
        assert_constant("def main : Int = let xs = upto 1 N in head xs + last xs", verify);
    }
}

#[test]
fn last_then_head_takes_linear_heap() {
    let [small, large] = growth("def main : Int = let xs = upto 1 N in last xs + head xs", false);
    assert!((930..=1010).contains(&small.peak_heap_cells), "{small:?}");
    assert!((18_600..=20_010).contains(&large.peak_heap_cells), "{large:?}");
}

#[test]
fn a_constant_is_freed_once_no_code_mentions_it() {
    assert_constant("def xs : List = upto 1 N  def main : Int = head xs + last xs + 1", false);
    let [_, kept] = growth("def xs : List = upto 1 N  def main : Int = last xs + head xs", false);
    assert!(kept.peak_heap_cells > 18_000, "{kept:?}");
}

#[test]
fn a_selector_does_not_keep_the_other_field() {
    assert_constant(
        "def main : Int = case split (upto 1 N) of { Pair a b -> last a + head b }",
        false,
    );
}

#[test]
fn dead_update_markers_are_dropped() {
    let source = "def f : Int -> Int = \\x -> letrec y : Int = f y in y  def main : Int = f 0";
    for verify in [false, true] {
        let report = run(source, |it| {
            (it.max_steps, it.measure_space, it.verify) = (Some(100_000), true, verify);
        });
        assert_eq!(report.outcome, Outcome::StepLimit(100_000));
        assert!(report.stats.peak_heap_cells < 10 && report.stats.peak_stack < 50, "{report:?}");
    }
    let report = run(source, |it| (it.max_steps, it.max_heap) = (Some(3_000_000), 8 << 20));
    assert_eq!(report.outcome, Outcome::StepLimit(3_000_000));
}

#[test]
fn a_recursion_ten_million_deep_works() {
    let source =
        "def depth : Int -> Int = \\n -> case n of { 0 -> 0; _ -> let! m = n - 1 in 1 + depth m }
                  def main : Int = depth 10000000";
    let report = run(source, |_| {});
    assert_eq!(report.outcome, Outcome::Returned("10000000".into()));
    assert!(report.stats.peak_stack >= 10_000_000);
}

#[test]
fn a_deep_stack_survives_collections() {
    let report =
        run(&format!("{LISTS} def main : Int = sum (upto 1 100000)"), |it| it.nursery = 4096);
    assert_eq!(report.outcome, Outcome::Returned("5000050000".into()));
}

#[test]
fn heap_stack_and_arrays_stop_at_the_limit() {
    for main in [
        "def main : Int = let xs = upto 1 1000000000 in last xs + head xs",
        "def f : Int -> Int = \\n -> 1 + f n  def main : Int = f 0",
        "def main : Box (Array Int) = arrayNew @Int 1000000000000 0 Unit",
        "def main : Integer = integerShiftLeft 1n 1000000000000",
    ] {
        for evaluator in [Evaluator::Virtual, Evaluator::Reference] {
            let source = format!("{LISTS}{main}");
            let report = run(&source, |it| (it.max_heap, it.evaluator) = (1 << 20, evaluator));
            assert_eq!(report.outcome.to_string(), "stopped at the heap limit of 1 MiB", "{main}");
        }
    }
}

#[test]
fn a_long_list_literal_runs() {
    let cells: String = (1..=40_000).map(|n| format!("(Cons (n + {n}) ")).collect();
    let list = format!("{cells}Nil{}", ")".repeat(40_000));
    let source =
        format!("{LISTS} def f : Int -> List = \\n -> {list}  def main : Int = last (f 1)");
    assert_eq!(run(&source, |_| {}).outcome, Outcome::Returned("40001".into()));
}

#[test]
fn a_profile_shows_the_list_and_the_frame_that_retains_it() {
    let source = format!("{LISTS} def main : Int = let xs = upto 1 5000 in last xs + head xs");
    let [plain, report] = [false, true].map(|profile| run(&source, |it| it.profile = profile));
    assert_eq!((&report.outcome, report.stats.steps), (&plain.outcome, plain.stats.steps));
    let profile = report.profile.unwrap();
    let largest = profile.peak().unwrap().bands[0];
    assert!((50..100).contains(&profile.samples.len()) && largest.cells > 4_900, "{largest:?}");
    assert_eq!(profile.sites[largest.site].definition, "upto");
    let retainers = &profile.retainers[profile.peak().unwrap().bands[0].site];
    let [only] = retainers[..] else { panic!("{retainers:?}") };
    assert_eq!((only.kind, only.place.definition.as_str()), (RetainerKind::Frame, "main"));
    assert!(only.bytes > largest.bytes * 9 / 10, "{only:?}");
}
