//! What `run` counts and keeps alive, on Haskell sources.

use std::path::{Path, PathBuf};

use serde_json::Value;
use thunkwise_core::text;
use thunkwise_machine::{MemoryWorld, Options};
use thunkwise_testsuite::measure::mean;
use thunkwise_testsuite::{Program, output, path, succeed, thunkwise};

struct Run {
    status: Option<i32>,
    printed: String,
    complaint: String,
    stats: Value,
}

impl Run {
    fn of(file: &Path, arguments: &str) -> Run {
        let folder = tempfile::tempdir().unwrap();
        let stats = folder.path().join("stats.json");
        let ended = output(thunkwise!("run", file, "--stats", &stats).args(arguments.split(' ')));
        let complaint = String::from_utf8(ended.stderr).unwrap();
        let stats = std::fs::read(stats).unwrap_or_else(|_| panic!("no counts: {complaint}"));
        Run {
            status: ended.status.code(),
            printed: String::from_utf8(ended.stdout).unwrap(),
            complaint,
            stats: serde_json::from_slice(&stats).unwrap(),
        }
    }

    fn count(&self, key: &str) -> u64 {
        self.stats[key].as_u64().unwrap()
    }

    #[track_caller]
    fn assert_stopped(&self, reason: &str) {
        assert!(self.status == Some(1) && self.complaint.contains(reason), "{}", self.complaint);
    }
}

fn case(name: &str) -> PathBuf {
    path("cases/machine").join(name)
}

#[test]
fn paper_threes_example_makes_one_update_of_two() {
    let run = Run::of(&case("one-update.hs"), "--verify");
    assert_eq!((run.status, run.printed.as_str()), (Some(0), "6\n"));
    let on_line = |line: u64, key: &str| -> u64 {
        let sites = run.stats["sites"].as_array().unwrap().iter();
        let sites = sites.filter(|it| it["file"].as_str().unwrap().ends_with("one-update.hs"));
        sites
            .filter(|it| it["line"] == line && it["column"] == 11)
            .map(|it| it[key].as_u64().unwrap())
            .sum()
    };
    assert_eq!([4, 5].map(|line| on_line(line, "thunks_entered")), [1, 1]);
    assert_eq!([4, 5].map(|line| on_line(line, "updates_avoided")), [1, 0]);
}

/// How many more cells are alive at once for a list of 21,000 than for one of 1,000: with the
/// verdicts, and on a plain machine.
fn growth(name: &str) -> [u64; 2] {
    let core = succeed(thunkwise!("core", "--specialized", case(name)));
    let program = text::parse(&core).unwrap().program;
    let [small, large] = [1_000, 21_000].map(|size| {
        let (expected, mut options) = (format!("{}\n", size + 1), Options::default());
        let run = Run::of(&case(name), &format!("--measure-space -- {size}"));
        let mut world = MemoryWorld::default();
        (world.arguments, options.measure_space) = (vec![size.to_string()], true);
        let plain = thunkwise_machine::run(&program, &Default::default(), &options, &mut world);
        assert!(run.printed == expected && world.output == expected.as_bytes());
        [run.count("peak_heap_cells"), plain.unwrap().stats.peak_heap_cells]
    });
    [0, 1].map(|way| large[way].saturating_sub(small[way]))
}

#[test]
fn head_then_last_takes_constant_heap() {
    let cells = growth("head-then-last.hs");
    assert!(cells.iter().all(|&it| it < 50), "{cells:?}");
}

#[test]
fn last_then_head_takes_linear_heap() {
    let cells = growth("last-then-head.hs");
    assert!(cells.iter().all(|it| (18_000..45_000).contains(it)), "{cells:?}");
}

#[test]
fn dead_markers_take_constant_space_until_the_step_limit() {
    let [short, long] = [5_000, 200_000].map(|steps| {
        let run =
            Run::of(&case("dead-markers.hs"), &format!("--measure-space --max-steps={steps}"));
        run.assert_stopped(&format!("the limit of {steps} steps"));
        (run.count("peak_heap_cells"), run.count("peak_stack"))
    });
    assert_eq!(short, long);
}

#[test]
fn a_leak_stops_at_the_heap_limit() {
    Run::of(&case("leak.hs"), "--max-heap=1M").assert_stopped("heap limit");
}

#[test]
fn a_thunk_that_needs_itself_is_a_loop() {
    Run::of(&case("black-hole.hs"), "--verify").assert_stopped("<<loop>>");
}

#[test]
fn the_papers_programs_avoid_most_marker_checks() {
    let avoided = |program: &Program| {
        let run = Run::of(
            &program.0,
            &[&["--".to_owned()], &program.words("args")[..]].concat().join(" "),
        );
        assert_eq!(run.status, Some(0), "{}", run.complaint);
        run.count("marker_checks_avoided") as f64 / run.count("marker_checks") as f64
    };
    let shares: Vec<_> = Program::under(&path("programs/paper")).iter().map(avoided).collect();
    assert!(shares.len() == 8 && mean(&shares) >= 0.95, "{shares:?}");
}
