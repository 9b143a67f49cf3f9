//! Sharing inference, and the garbage collection at compile time that it allows.

use std::fs;

use serde_json::Value;
use thunkwise_analysis::{analyze, infer_sharing};
use thunkwise_core::{CellVerdicts, Expr, Program, ProgramVerdicts, text};
use thunkwise_machine::{Breach, Evaluator, Outcome, Report, SiteKind, Stats};
use thunkwise_rewrite::optimize::{Options, Pass, optimize, reuse_cells};
use thunkwise_rewrite::{reuse_evaluated, specialize};
use thunkwise_testsuite::soundness::{for_generated, load, run};
use thunkwise_testsuite::{path, succeed, thunkwise};

/// `program` as it runs, with its cells reused.
fn recycled(program: &Program) -> (Program, ProgramVerdicts) {
    let (program, mut verdicts) = analyze(program).unwrap().runnable(program);
    reuse_cells(&program, &mut verdicts);
    (program, verdicts)
}

/// Checks that no released cell is reached again, and that overwriting keeps the result.
fn check(program: &Program, verdicts: &ProgramVerdicts) -> Result<Stats, String> {
    let reference = run(program, verdicts, |it| it.evaluator = Evaluator::Reference)?;
    let verified = run(program, verdicts, |it| it.check_drag = false)?;
    if let Some(violation) = reference.violations.iter().chain(&verified.violations).next() {
        return Err(violation.to_string());
    }
    let counts = |it: &Report| (it.stats.cells_released, it.stats.cells_reused);
    if counts(&reference) != counts(&verified) {
        return Err(format!("the evaluators count {:?} and {:?}", reference.stats, verified.stats));
    }
    let measures = reference.stats.steps % 2 == 0;
    let fast = run(program, verdicts, |it| (it.verify, it.measure_space) = (false, measures))?;
    let plain = run(program, &ProgramVerdicts::default(), |it| it.verify = false)?;
    let is_cut_short = [&fast, &plain].iter().any(|it| matches!(it.outcome, Outcome::StepLimit(_)));
    if fast.outcome != plain.outcome && !is_cut_short {
        return Err(format!("{}, but on a plain machine {}", fast.outcome, plain.outcome));
    }
    Ok(verified.stats)
}

/// The variable `PROGRAMS` says how many programs to try.
#[test]
fn generated_programs_reach_no_released_cell() {
    let count = std::env::var("PROGRAMS").map_or(300, |count| count.parse().unwrap());
    let (mut releasing, mut reusing) = (0, 0);
    let result = for_generated(9, count, |generated| {
        let source = load(generated)?;
        let mut verdicts = ProgramVerdicts::default();
        reuse_cells(&source, &mut verdicts);
        let stats = check(&source, &verdicts)?;
        releasing += u32::from(stats.cells_released > 0);
        reusing += u32::from(stats.cells_reused > 0);

        let special = reuse_evaluated(&specialize(&source));
        let (separated, verdicts) = infer_sharing(&special).separated();
        check(&separated, &verdicts).map_err(|fault| format!("separated: {fault}"))?;
        let (program, verdicts) = recycled(&separated);
        check(&program, &verdicts).map(drop).map_err(|fault| format!("as it runs: {fault}"))
    });
    result.unwrap_or_else(|fault| panic!("{fault}"));
    println!("of {count} programs, {releasing} release a cell and {reusing} reuse one");
    assert!(releasing > count / 4 && reusing > count / 50);
}

#[test]
fn verifying_catches_cells_that_are_wrongly_called_unshared() {
    let (mut touched, mut reached) = (0, 0);
    let result = for_generated(10, 200, |generated| {
        let program = load(generated)?;
        let (mut right, mut wrong) = (ProgramVerdicts::default(), ProgramVerdicts::default());
        infer_sharing(&program).annotate(&mut right);
        for definition in program.definitions() {
            let (body, mut cells) = (&definition.body, CellVerdicts::default());
            for expr in body.descendants(body.root()) {
                if let Expr::Case { alternatives, .. } = &body[expr] {
                    cells.unshared.extend(alternatives.iter().map(|it| it.body));
                }
            }
            wrong.insert_cells(definition.name, cells);
        }
        for violation in run(&program, &wrong, |_| {})?.violations {
            let SiteKind::Release(body) = violation.site.kind else { panic!("{violation}") };
            assert!(!right.cells(violation.site.definition).unwrap().unshared.contains(&body));
            touched += u32::from(violation.breach == Breach::Touched);
            reached += u32::from(violation.breach == Breach::Shared);
        }
        Ok(())
    });
    result.unwrap_or_else(|fault| panic!("{fault}"));
    assert!(touched >= 10 && reached >= 10, "{touched} touched, {reached} only reached");
}

/// Hamilton's functions. `input`, `other` and `nested` are constants, and so shared.
fn lists(length: u32, list: &str) -> Program {
    let source = format!(
        r"data List a = Nil | Cons a (List a)
        def append : List Int -> List Int -> List Int = \xs ys ->
          case xs of {{ Nil -> ys; Cons z zs -> Cons z (append zs ys) }}
        def reverse : List Int -> List Int = \xs ->
          case xs of {{ Nil -> Nil; Cons z zs -> append (reverse zs) (Cons z Nil) }}
        def accreverse : List Int -> List Int -> List Int = \xs ys ->
          case xs of {{ Nil -> ys; Cons z zs -> accreverse zs (Cons z ys) }}
        def flatten : List (List Int) -> List Int = \xss ->
          case xss of {{ Nil -> Nil; Cons zs zss -> append zs (flatten zss) }}
        def down : Int -> List Int = \n -> case n of {{ 0 -> Nil; _ -> Cons n (down (n - 1)) }}
        def sum : List Int -> Int = \xs -> case xs of {{ Nil -> 0; Cons z zs -> z + sum zs }}
        def input : List Int = down {length}
        def other : List Int = down 2
        def nested : List (List Int) = Cons input (Cons other Nil)
        def result : List Int = {list}
        def main : Int = sum result"
    );
    text::parse(&source).unwrap().program
}

/// Runs `program` with those of its cell verdicts that `keep` leaves.
fn run_with(program: &Program, keep: impl Fn(&mut CellVerdicts)) -> (ProgramVerdicts, Stats) {
    let mut verdicts = ProgramVerdicts::default();
    reuse_cells(program, &mut verdicts);
    for definition in program.definitions() {
        if let Some(mut cells) = verdicts.cells(definition.name).cloned() {
            keep(&mut cells);
            verdicts.insert_cells(definition.name, cells);
        }
    }
    let report = run(program, &verdicts, |it| it.max_steps = None).unwrap();
    assert!(matches!(report.outcome, Outcome::Returned(_)) && report.violations.is_empty());
    (verdicts, report.stats)
}

#[test]
fn figure_4_1_marks_the_cells_that_append_builds() {
    let program = lists(10, "accreverse (append input other) other");
    let (verdicts, stats) = run_with(&program, |it| it.unshared.clear());
    let marked = |name: &str| verdicts.cells(name.into()).unwrap().marked.len();
    assert_eq!(["append", "accreverse", "down"].map(marked), [1, 0, 0]);
    // `accreverse` also matches the cells of `other`, so it could not deallocate every cell.
    assert_eq!(stats.cells_released, 10);
}

#[test]
fn figure_4_7_deallocates_the_result_of_flatten_in_accreverse() {
    let program = lists(10, "accreverse (flatten nested) other");
    let (verdicts, stats) = run_with(&program, |it| it.marked.clear());
    let unshared = |name: &str| verdicts.cells(name.into()).unwrap().unshared.len();
    assert_eq!(["accreverse", "flatten", "append"].map(unshared), [1, 0, 0]);
    assert_eq!(stats.cells_released, 12);
}

#[test]
fn figure_4_13_reuses_the_cells_of_reverse_in_append() {
    for length in [10, 40] {
        let program = lists(length, "append (reverse input) (Cons 0 Nil)");
        let (verdicts, stats) = run_with(&program, |_| {});
        let reuses = |name: &str| verdicts.cells(name.into()).unwrap().reuses.len();
        assert_eq!(["append", "reverse"].map(reuses), [1, 0]);
        // Every thunk is entered, and all but the three constants are allocated.
        let list_cells = |it: Stats| it.cells_allocated - (it.thunks_entered - 3);
        let (without, length) = (run_with(&program, |it| it.reuses.clear()).1, u64::from(length));
        assert_eq!(list_cells(stats), 2 * length + 1);
        assert_eq!(list_cells(without), 2 * length + 1 + length * (length + 1) / 2);
    }
}

#[test]
fn a_caller_with_a_shared_list_gets_its_own_append() {
    let program = lists(10, "append input (reverse input)");
    assert_eq!(run_with(&program, |_| {}).1.cells_reused, 0);
    let optimized = optimize(&program, &Options::only([Pass::Reuse])).program;
    assert_eq!(run_with(&optimized, |_| {}).1.cells_reused, 45);
}

#[test]
fn the_variants_of_a_function_and_of_its_copy_have_different_names() {
    let source = r"
        data Lazy = Lazy Int
        def f : Int -> Lazy = \n -> Lazy (n + 1)
        def `f#1` : Int -> Lazy = \n -> Lazy (n + 10)
        def one : Lazy -> Int = \p -> case p of { Lazy a -> a }
        def two : Lazy -> Int = \p -> case p of { Lazy a -> a + a }
        def main : Int = one (f 0) + two (f 0) + one (`f#1` 0) + two (`f#1` 0)";
    let (program, verdicts) = recycled(&text::parse(source).unwrap().program);
    assert_eq!(program.definitions().len(), 7);
    assert_eq!(run(&program, &verdicts, |_| {}).unwrap().outcome, Outcome::Returned("33".into()));
}

#[test]
fn naive_reverse_in_haskell_allocates_a_linear_number_of_list_cells() {
    let folder = tempfile::tempdir().unwrap();
    let (file, stats) = (path("cases/sharing/Reverse.hs"), folder.path().join("stats.json"));
    for (length, verify) in [(400, "--verify"), (800, "--summary")] {
        let (argument, sum) = (length.to_string(), length * (length + 1));
        let printed = succeed(thunkwise!(
            "run",
            "--optimize",
            verify,
            "--stats",
            &stats,
            &file,
            "--",
            &argument
        ));
        assert_eq!(printed, format!("{sum}\n1\n"));
        let stats: Value = serde_json::from_slice(&fs::read(&stats).unwrap()).unwrap();
        let count = |key: &str| stats[key].as_u64().unwrap();
        assert!(count("cells_reused") >= length * (length - 3) / 2, "{stats}");
        assert!(count("cells_allocated") < count("thunks_entered") + 12 * length, "{stats}");
    }
}

#[test]
fn reports_give_the_verdicts_that_the_comments_ask_for() {
    let file = path("cases/sharing/Cells.hs");
    let printed = succeed(thunkwise!("analyze", "--sharing", "--format", "json", &file));
    let document: Value = serde_json::from_str(&printed).unwrap();
    let source = fs::read_to_string(&file).unwrap();
    for (number, line) in (1..).zip(source.lines()).skip(1) {
        let cells = document["cells"].as_array().unwrap().iter().filter(|it| it["line"] == number);
        let word = |it: &Value| if it["unshared"] == true { "unshared" } else { "shared" };
        let found = cells.map(word).collect::<Vec<_>>().join(" ");
        assert_eq!(found, line.split_once("-- cell: ").map_or("", |it| it.1), "line {number}");
    }
    succeed(thunkwise!("run", "--verify", &file));
    for (format, words) in
        [("text", "are unshared"), ("sarif", "cell/unshared"), ("html", "cell free")]
    {
        let printed = succeed(thunkwise!("analyze", "--sharing", "--format", format, &file));
        assert!(printed.contains(words), "{printed}");
    }
}

#[test]
fn why_leads_from_the_second_reference_to_the_match() {
    let file = path("cases/sharing/Cells.hs");
    for (name, words) in [
        ("first", "another reference is made here"),
        ("fromConstant", "table`"),
        ("whole", "is still needed here"),
        ("captured", "this function holds a reference"),
        ("stored", "code that cannot be seen"),
        ("total", "is unshared"),
    ] {
        let printed = succeed(thunkwise!("why", "--sharing", &file, name));
        assert!(printed.contains(words), "{printed}");
    }
    // The place of a constructor needs no option.
    let place = format!("{}:12:10", file.display());
    assert!(succeed(thunkwise!("query", &place)).contains("unshared"));
}
