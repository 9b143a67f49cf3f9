//! Small programs, each of which shows one thing that the machine does.

use thunkwise_core::text;
use thunkwise_machine::{MemoryWorld, Outcome};
use thunkwise_tag_free::{LoadError, Options, Pace, Report, Stats, run};

const LISTS: &str = r"
data List a = Nil | Cons a (List a)
data Pair a b = Pair a b
def upTo : Int -> List Int -> List Int = \n xs -> case n of { 0 -> xs; _ -> upTo (n - 1) (Cons n xs) }
def count : forall a. Int -> List a -> Int = /\a -> \n xs ->
  case xs of { Nil -> n; Cons _ ys -> count @a (n + 1) ys }
";

fn try_run(source: &str, adjust: impl FnOnce(&mut Options)) -> Result<Report, LoadError> {
    let (parsed, errors) = text::load(&format!("{LISTS}{source}"));
    assert!(errors.is_empty(), "{}", errors[0]);
    let mut options = Options::default();
    adjust(&mut options);
    run(&parsed.program, &options, &mut MemoryWorld::default())
}

fn stats(source: &str, adjust: impl FnOnce(&mut Options)) -> Stats {
    let report = try_run(source, adjust).unwrap();
    assert!(matches!(report.outcome, Outcome::Returned(_)), "{}", report.outcome);
    report.stats
}

/// The result or the failure, with an audited collection before every step.
fn result(source: &str) -> String {
    let report = try_run(source, |it| (it.pace, it.verify) = (Pace::EveryStep, true)).unwrap();
    assert_eq!(report.stats.violations, 0);
    match report.outcome {
        Outcome::Returned(value) => value,
        other => other.to_string(),
    }
}

#[test]
fn a_loop_needs_constant_stack_only_with_tail_calls() {
    let stack = |rounds: u64, tail_calls| {
        let source = format!(
            r"def main : Int =
                letrec loop : Int -> Int -> Int = \n total ->
                  case n of {{ 0 -> total; _ -> loop (n - 1) (total + n) }}
                in count @Int (loop {rounds} 0) (upTo {rounds} Nil)"
        );
        stats(&source, |it| it.tail_calls = tail_calls).peak_stack
    };
    assert_eq!(stack(1_000, true), stack(10_000, true));
    assert!(stack(10_000, true) < 50);
    assert!(stack(10_000, false) > 9 * stack(1_000, false));
}

#[test]
fn a_closure_frees_a_dead_list_only_with_strengthening() {
    let source = r"
        def adder : Int -> Int -> Int = \size ->
          let xs = upTo size Nil in let n = count @Int 0 xs in \y -> y + n
        def adders : Int -> List (Int -> Int) = \k ->
          case k of { 0 -> Nil; _ -> Cons (adder 500) (adders (k - 1)) }
        def main : List (Int -> Int) = adders 10";
    let peak = |strengthening| {
        stats(source, |it| (it.strengthening, it.pace) = (strengthening, Pace::Often))
            .peak_heap_cells
    };
    assert!((460..520).contains(&peak(true)), "one list at a time: {}", peak(true));
    assert_eq!(peak(false), 10 * (500 + 2));
}

#[test]
fn a_waiting_frame_frees_a_dead_list_only_with_strengthening() {
    let source =
        "def main : Int = let xs = upTo 100 Nil in count @Int 0 xs + count @Int 0 (upTo 100 Nil)";
    let peak = |strengthening| {
        stats(source, |it| (it.strengthening, it.pace) = (strengthening, Pace::EveryStep))
            .peak_heap_cells
    };
    assert_eq!((peak(true), peak(false)), (100, 200));
}

#[test]
fn a_constant_is_kept_unless_it_may_be_recomputed() {
    let counts = |keyword| {
        let source = format!(
            "{keyword} xs : List Int = upTo 9 Nil  def main : Int = count @Int 0 xs + count @Int 0 xs"
        );
        let stats = stats(&source, |_| {});
        (stats.cells_allocated, stats.peak_heap_cells)
    };
    assert_eq!((counts("def"), counts("recomputed def")), ((9, 9), (18, 0)));
}

#[test]
fn a_cell_is_its_fields_and_nothing_else() {
    let stats = stats("def main : List Int = upTo 50 Nil", |_| {});
    assert_eq!((stats.cells_allocated, stats.peak_heap_bytes), (50, 50 * 16));
}

#[test]
fn a_number_that_equals_an_address_is_left_alone() {
    // Each is the address of the heap's first cell after one of the first collections.
    let numbers: Vec<u64> =
        (0..12).map(|generation| 0x2b7e_1516_28ae_d2a7 + (generation << 40)).collect();
    let list =
        numbers.iter().rfold("Nil".to_owned(), |rest, number| format!("(Cons {number} {rest})"));
    let report =
        try_run(&format!("def main : List Int = {list}"), |it| it.pace = Pace::EveryStep).unwrap();
    assert_eq!(report.outcome, Outcome::Returned(list[1..list.len() - 1].into()));
    assert_eq!(report.stats.peak_heap_cells, 12);
}

#[test]
fn polymorphic_recursion_makes_types_and_the_collector_frees_them() {
    let source = r"
        def deep : forall a. Int -> a -> (a -> Int) -> Int = /\a -> \n x measure -> case n of {
          0 -> measure x;
          _ -> deep @(Pair a a) (n - 1) (Pair @a @a x x) (\p -> case p of { Pair y _ -> 1 + measure y }) }
        def main : Int = deep @Int 40 2 (\x -> x) + deep @(List Int) 40 (upTo 3 Nil) (count @Int 0)";
    assert_eq!(result(source), "85");
    let types = stats(source, |it| it.pace = Pace::EveryStep).peak_heap_types;
    assert!((41..45).contains(&types), "one tower of pairs at a time: {types}");
}

#[test]
fn a_type_is_kept_for_a_value_that_is_yet_to_come() {
    let source = r"
        def compose : forall b. (b -> Int) -> (Int -> b) -> Int = /\b -> \f g -> f (g 3)
        def main : Int = compose @(List Int) (count @Int 0) (\n -> upTo n Nil)";
    assert_eq!(result(source), "3");
}

#[test]
fn hidden_types_higher_kinds_and_newtypes_are_traced() {
    let source = r"
        data Some = Some @b b (b -> Int) | Other Int
        data Wrap f a = Wrap (f a)
        newtype Stream = Stream (Pair Int (Unit -> Stream))
        def from : Int -> Stream = \n -> cast @Stream (Pair @Int @(Unit -> Stream) n (\u -> from (n + 1)))
        def main : Pair Int (Wrap List Int) =
          let some = Some @(List Int) (upTo 4 Nil) (count @Int 0) in
          let wrapped = Wrap @List @Int (upTo 2 Nil) in
          case cast @(Pair Int (Unit -> Stream)) (from 10) of { Pair _ rest ->
          case cast @(Pair Int (Unit -> Stream)) (rest Unit) of { Pair second _ ->
          Pair (second + (case some of { Some @t x f -> f x; Other n -> n })) wrapped } }";
    assert_eq!(result(source), "Pair 15 (Wrap (Cons 1 (Cons 2 Nil)))");
}

#[test]
fn numbers_text_lists_and_tuples_are_shown() {
    let source = r#"
        data L a = `[]` | `:` a (L a)
        data T a b c = `(,,)` a b c
        def big : Integer = integerMultiply (integerNegate 18446744073709551615n) 128n
        def main : T (L Integer) (Pair Double Char) (Pair Text Int) =
          `(,,)` (`:` big (`:` 128n (`:` 0n `[]`))) (Pair (doubleNegate 1.5) 'c')
            (Pair (textSnoc "a" 'b') (case integerAdd 1n 1n of { 1n -> 1; 2n -> 2; _ -> 3 }))"#;
    assert_eq!(result(source), r#"([-2361183241434822606720,128,0],Pair (-1.5) 'c',Pair "ab" 2)"#);
}

#[test]
fn a_cycle_through_mutable_cells_survives() {
    let source = r"
        data Node = End | Node Int (Array Node)
        def main : Int = case arrayNew @Node 2 End Unit of { Box cells ->
          case arrayWrite @Node cells 1 (Node 7 cells) Unit of { Box _ ->
          case arrayCopy @Node cells Unit of { Box copy ->
          case arrayRead @Node copy 1 Unit of { Box node ->
          case node of { Node n again -> n + arrayLength @Node again + constructorIndex @Node node } } } } }";
    assert_eq!(result(source), "10");
}

#[test]
fn arguments_are_evaluated_even_if_unused_and_exceptions_keep_their_value() {
    let source = r"
        def main : Box Int = catch @Int @(List Int)
          (\u -> (\(x : Int) -> Box @Int 0) (raise @Int @(List Int) (upTo 3 Nil)))
          (\xs u -> Box (count @Int 0 xs)) Unit";
    assert_eq!(result(source), "Box 3");
}

#[test]
fn faults_stop_the_run_with_a_reason() {
    let false_cast = "a value was used at a type that it does not have";
    assert_eq!(result("def main : List Int = cast @(List Int) (cast @any 5)"), false_cast);
    assert_eq!(
        result("def main : List (List Int) = cast @(List (List Int)) (upTo 1 Nil)"),
        false_cast
    );
    assert_eq!(
        result("def main : Int = case upTo 0 Nil of { Cons x _ -> x }"),
        "no alternative of a case matches"
    );
    assert_eq!(result("def main : Int = raise @Int @Int 1"), "uncaught exception");
    assert_eq!(result("def ones : List Int = Cons 1 ones  def main : List Int = ones"), "<<loop>>");
}

#[test]
fn limits_stop_runs_that_do_not_end() {
    let outcome = |source, max_steps| {
        try_run(source, |it| (it.max_heap, it.max_steps) = (1 << 16, max_steps)).unwrap().outcome
    };
    let growing = "def main : List Int = upTo (0 - 1) Nil";
    assert_eq!(outcome(growing, None), Outcome::HeapLimit(1 << 16));
    assert_eq!(outcome(growing, Some(100)), Outcome::StepLimit(100));
    let sinking = r"def f : Int -> Int = \n -> 1 + f n  def main : Int = f 0";
    assert_eq!(outcome(sinking, None), Outcome::HeapLimit(1 << 16));
}

#[test]
fn a_recursive_value_is_refused() {
    let error = try_run("def main : List Int = letrec xs : List Int = Cons 1 xs in xs", |_| {});
    assert_eq!(
        error,
        Err(LoadError::RecursiveValue { definition: "main".into(), binder: "xs".into() })
    );
}
