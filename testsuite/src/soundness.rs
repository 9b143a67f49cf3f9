//! Checking the analysis, the specialiser and the two evaluators against each other on generated
//! programs.

mod reported;

use std::cell::{Cell, RefCell};
use std::fmt;
use std::sync::Mutex;

use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};
use thunkwise_analysis::{self as analysis, analyze, analyze_with};
use thunkwise_core::{Program, ProgramVerdicts, Usage, text};
use thunkwise_machine::{Evaluator, MemoryWorld, Options, Outcome, Report, SiteKind};
use thunkwise_rewrite::{reuse_evaluated, specialize};

use crate::generator::{Generated, programs};

const MAX_STEPS: u64 = 2_000;

/// How many programs one seed gives.
const BATCH: u32 = 1_000;

/// Tries `test` on `cases` programs. A failure comes with the number of the first program that
/// shows it, and with that program made as small as possible.
pub fn for_generated(
    seed: u64,
    cases: u32,
    test: impl FnMut(&Generated) -> Result<(), String>,
) -> Result<(), String> {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_shrink_iters: 5_000,
        ..Config::default()
    };
    let (test, number, has_failed) = (RefCell::new(test), Cell::new(0), Cell::new(false));
    let run = |program| {
        // A panic counts as a failure too.
        let is_shrinking = has_failed.replace(true);
        number.set(number.get() + u32::from(!is_shrinking));
        test.borrow_mut()(&program).map_err(TestCaseError::fail)?;
        has_failed.set(is_shrinking);
        Ok(())
    };
    TestRunner::new(config).run(&programs(), run).map_err(|error| match error {
        TestError::Fail(reason, program) => {
            format!("-- Program {} of seed {seed}: {reason}\n{program:?}", number.get())
        }
        TestError::Abort(reason) => reason.to_string(),
    })
}

/// Reads and checks a generated program.
pub fn load(Generated(source): &Generated) -> Result<Program, String> {
    let (parsed, errors) = text::load(source);
    match errors.first() {
        Some(error) => Err(format!("{error}: `{}`", &source[error.span.clone()])),
        None => Ok(parsed.program),
    }
}

/// Runs a program for a limited number of steps.
pub fn run(
    program: &Program,
    verdicts: &ProgramVerdicts,
    configure: impl FnOnce(&mut Options),
) -> Result<Report, String> {
    let mut options = Options::default();
    (options.max_steps, options.verify, options.nursery) = (Some(MAX_STEPS), true, 0);
    configure(&mut options);
    thunkwise_machine::run(program, verdicts, &options, &mut MemoryWorld::default())
        .map_err(|error| error.to_string())
}

/// What a batch of programs did. Each figure is a number of programs, unless it says otherwise.
#[derive(Clone, Copy, Debug, Default)]
pub struct Survey {
    /// All of them.
    pub programs: u64,
    /// Those that gave a result.
    pub returned: u64,
    /// Those that entered a thunk judged `once`, other than `main`.
    pub exercised_once: u64,
    /// Those that also demanded some other thunk twice.
    pub also_shared: u64,
    /// The number of instances of thunks, variables and lambdas judged `once` that were used.
    pub once_instances: u64,
    /// The number of steps taken.
    pub steps: u64,
}

impl Survey {
    /// Checks `count` programs on all cores, in batches whose seeds count up from `seed`.
    pub fn of(count: u32, seed: u64) -> Survey {
        let starts = (0..count).step_by(BATCH as usize);
        let batches: Vec<_> = (seed..).zip(starts.map(|start| BATCH.min(count - start))).collect();
        let total = Mutex::new(Survey::default());
        crate::for_each(&batches, |&(seed, count)| {
            let mut batch = Survey::default();
            let result = for_generated(seed, count, |program| batch.check(program));
            result.unwrap_or_else(|fault| panic!("{fault}"));
            total.lock().unwrap().add(&batch);
        });
        total.into_inner().unwrap()
    }

    /// Checks one program in every way, and counts it.
    pub fn check(&mut self, generated: &Generated) -> Result<(), String> {
        let program = load(generated)?;
        let expected = run(&program, &ProgramVerdicts::default(), |it| it.verify = false)?.outcome;
        if let Outcome::Failed(reason) = &expected {
            return Err(format!("the program went wrong: {reason}"));
        }
        if generated.0.len().is_multiple_of(8) {
            let exact = run(&program, &Default::default(), |it| it.evaluator = Evaluator::Exact)?;
            check_outcome("on the exact machine", &exact.outcome, &expected)?;
        }

        // What a report says of the source.
        let special = specialize(&program);
        let analysis = analyze(&special).map_err(|error| format!("specialised: {error}"))?;
        let verdicts = reported::on_source(&program, &analysis);
        check_verdicts("as reported", &program, &verdicts, &expected)?;

        // The path that `run` takes.
        let special = reuse_evaluated(&special);
        let analysis = analyze(&special).map_err(|error| format!("as it runs: {error}"))?;
        let (cloned, verdicts) = analysis.runnable(&special);
        let report = check_evaluators("as it runs", &cloned, &verdicts, &expected)?;

        // The path of a host that does not specialise.
        let choice = generated.0.len();
        let options = some_options(choice / 2);
        let analysis = analyze_with(&program, &options).map_err(|error| error.to_string())?;
        let (form, (program, verdicts)) = match choice % 2 {
            0 => ("cloned", analysis.runnable(&program)),
            _ => ("as it stands", (program, analysis.verdicts())),
        };
        check_verdicts(&format!("{form}, with {options:?}"), &program, &verdicts, &expected)?;
        self.count(&report);
        Ok(())
    }

    fn add(&mut self, other: &Survey) {
        self.programs += other.programs;
        self.returned += other.returned;
        self.exercised_once += other.exercised_once;
        self.also_shared += other.also_shared;
        self.once_instances += other.once_instances;
        self.steps += other.steps;
    }

    fn count(&mut self, report: &Report) {
        let once = report.sites.iter().filter(|it| it.site.verdict.usage == Usage::Once);
        let once = once.filter(|it| it.site.name.is_none_or(|name| name != "main"));
        let is_exercised = once.clone().any(|it| matches!(it.site.kind, SiteKind::Thunk(_)));
        let is_shared = report.stats.entered_once < report.stats.thunks_entered;
        self.programs += 1;
        self.returned += u64::from(matches!(report.outcome, Outcome::Returned(_)));
        self.exercised_once += u64::from(is_exercised);
        self.also_shared += u64::from(is_exercised && is_shared);
        self.once_instances += once.map(|it| it.used).sum::<u64>();
        self.steps += report.stats.steps;
    }
}

impl fmt::Display for Survey {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mean = |total: u64| total as f64 / self.programs as f64;
        writeln!(out, "{} programs, no broken verdict", self.programs)?;
        writeln!(out, "{:5.1} % give a result", 100.0 * mean(self.returned))?;
        writeln!(out, "{:5.1} % enter a thunk judged `once`", 100.0 * mean(self.exercised_once))?;
        writeln!(out, "{:5.1} % also share another thunk", 100.0 * mean(self.also_shared))?;
        writeln!(
            out,
            "{:5.1} instances judged `once` are used in each",
            mean(self.once_instances)
        )?;
        write!(out, "{:5.1} steps are taken by each", mean(self.steps))
    }
}

/// Mostly the default, and otherwise with one feature of the analysis off.
fn some_options(choice: usize) -> analysis::Options {
    let mut options = analysis::Options::default();
    [options.subtyping, options.polymorphism, options.polyvariance] =
        [0, 1, 2].map(|feature| choice % 8 != feature);
    options
}

fn check_outcome(form: &str, found: &Outcome, expected: &Outcome) -> Result<(), String> {
    // Each form of a program takes its own number of steps, so a limit says nothing.
    let is_cut_short = |outcome: &Outcome| matches!(outcome, Outcome::StepLimit(_));
    if found != expected && !is_cut_short(found) && !is_cut_short(expected) {
        return Err(format!("{form}: {found}, but on a plain machine {expected}"));
    }
    Ok(())
}

/// Checks on the reference evaluator that no verdict breaks.
fn check_verdicts(
    form: &str,
    program: &Program,
    verdicts: &ProgramVerdicts,
    expected: &Outcome,
) -> Result<Report, String> {
    let report = run(program, verdicts, |it| it.evaluator = Evaluator::Reference)?;
    if let Some(violation) = report.violations.first() {
        return Err(format!("{form}: {violation}"));
    }
    check_outcome(form, &report.outcome, expected).map(|()| report)
}

/// Checks that no verdict breaks and that every way of running agrees.
fn check_evaluators(
    form: &str,
    program: &Program,
    verdicts: &ProgramVerdicts,
    expected: &Outcome,
) -> Result<Report, String> {
    let reference = check_verdicts(form, program, verdicts, expected)?;
    // Between them, the runs make minor and full collections, as often as they can.
    let measures = reference.stats.steps % 2 == 0;
    let machine =
        run(program, verdicts, |it| (it.measure_space, it.check_drag) = (measures, false))?;
    let counts = |Report { outcome, stats, sites, violations, .. }: &Report| {
        let totals = [stats.steps, stats.thunks_entered, stats.entered_once, stats.updates_avoided];
        (outcome.clone(), totals, violations.clone(), sites.clone())
    };
    if counts(&machine) != counts(&reference) {
        let summary = |it: &Report| format!("{}, with {:?}", it.outcome, it.stats);
        let (ours, theirs) = (summary(&machine), summary(&reference));
        return Err(format!(
            "{form}: the counts differ\n-- machine: {ours}\n-- reference: {theirs}"
        ));
    }
    let fast = run(program, verdicts, |it| {
        (it.verify, it.measure_space) = (false, !measures);
        it.profile = reference.stats.steps % 8 == 0;
    })?;
    check_outcome(form, &fast.outcome, expected).map(|()| reference)
}
