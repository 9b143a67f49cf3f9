//! The tag-free machine on generated programs, and through the command line.

use std::fs;

use thunkwise_core::{Program, ProgramVerdicts};
use thunkwise_machine::{MemoryWorld, Outcome};
use thunkwise_tag_free::{LoadError, Options, Pace, Report};
use thunkwise_testsuite::soundness::{for_generated, load};
use thunkwise_testsuite::{output, path, succeed, thunkwise};

const PROGRAMS: u32 = 300;
const MAX_STEPS: u64 = 600;

fn run(
    program: &Program,
    pace: Pace,
    tail_calls: bool,
    strengthening: bool,
) -> Result<Report, LoadError> {
    let mut options = Options::default();
    (options.pace, options.tail_calls, options.strengthening) = (pace, tail_calls, strengthening);
    (options.verify, options.max_steps) = (true, Some(MAX_STEPS));
    thunkwise_tag_free::run(program, &options, &mut MemoryWorld::default())
}

fn lazy_outcome(program: &Program) -> Outcome {
    let mut options = thunkwise_machine::Options::default();
    options.evaluator = thunkwise_machine::Evaluator::Reference;
    thunkwise_machine::run(
        program,
        &ProgramVerdicts::default(),
        &options,
        &mut MemoryWorld::default(),
    )
    .unwrap()
    .outcome
}

#[test]
fn collecting_at_every_step_keeps_the_result_and_exactly_the_reachable_cells() {
    let (mut returned, mut polymorphic, mut compared, mut collections) = (0, 0, 0, 0);
    let outcome = for_generated(10, PROGRAMS, |generated| {
        let program = load(generated)?;
        let expected = match run(&program, Pace::Never, false, true) {
            Err(LoadError::RecursiveValue { .. })
            | Ok(Report { outcome: Outcome::StepLimit(_), .. }) => return Ok(()),
            other => other.map_err(|error| error.to_string())?.outcome,
        };
        let mut has_types = false;
        for (tail_calls, strengthening) in [(true, true), (returned % 2 == 0, returned % 3 == 0)] {
            let Report { outcome, stats, .. } =
                run(&program, Pace::EveryStep, tail_calls, strengthening).unwrap();
            if outcome != expected || stats.violations > 0 {
                return Err(format!(
                    "{outcome}, not {expected}; {} wrong collections",
                    stats.violations
                ));
            }
            collections += stats.collections;
            has_types |= stats.peak_heap_types > 0 && generated.0.contains("forall");
        }
        if let Outcome::Returned(_) = expected {
            (returned, polymorphic) = (returned + 1, polymorphic + u32::from(has_types));
            // Without effects, a program that ends eagerly has the same value lazily.
            if !["Write", "catch"].iter().any(|effect| generated.0.contains(effect)) {
                compared += 1;
                assert_eq!(lazy_outcome(&program), expected);
            }
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    println!(
        "{returned} returned, {polymorphic} polymorphic, {compared} compared, {collections} collections"
    );
    assert!(returned > PROGRAMS / 3 && polymorphic > PROGRAMS / 10 && compared > PROGRAMS / 10);
}

#[test]
fn the_switches_show_in_the_stats() {
    let folder = tempfile::tempdir().unwrap();
    let (program, file) = (path("programs/eager/adders.core"), folder.path().join("stats.json"));
    let peaks = |switches: &[&str]| {
        let printed = succeed(
            thunkwise!("run", &program, "--memory", "tag-free", "--verify", "--stats", &file)
                .args(switches),
        );
        assert_eq!(printed, "50000\n");
        let stats: serde_json::Value = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
        ["peak_heap_cells", "peak_stack"].map(|key| stats[key].as_u64().unwrap())
    };
    let [heap, stack] = peaks(&[]);
    assert!(peaks(&["--no-strengthening"])[0] > 5 * heap);
    assert!(peaks(&["--no-tail-calls"])[1] > 100 * stack);
}

#[test]
fn haskell_and_stray_switches_are_refused() {
    let haskell = path("programs/paper/primes.hs");
    let refused = output(thunkwise!("run", &haskell, "--memory", "tag-free"));
    assert_eq!(refused.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("Haskell is lazy"));
    assert_eq!(output(thunkwise!("run", &haskell, "--no-tail-calls")).status.code(), Some(2));
}

#[test]
fn a_safe_program_prints_the_same_without_its_destruction() {
    let program = path("programs/safe/treesort.safe");
    let collected = succeed(thunkwise!("run", &program, "--memory", "tag-free", "--verify"));
    assert_eq!(collected, "[1,3,5,8]\n");
    assert_eq!(collected, succeed(thunkwise!("run", &program)));
}
