//! What is computed again after an edit, and that the result is the one a cold start gives.

use std::fs;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use thunkwise_haskell::Database;
use thunkwise_testsuite::large_program::LargeProgram;
use thunkwise_testsuite::{files_under, path};

/// Every diagnostic and every verdict on the user's files, by position.
fn results(database: &mut Database, paths: &[PathBuf]) -> Vec<String> {
    let files = database.load(paths, &Default::default()).unwrap();
    let place =
        |it: thunkwise_haskell::Location| format!("{:?} {:?}", database.path(it.file), it.span);
    let diagnostics = files.iter().flat_map(|&file| database.diagnostics(file));
    let mut all: Vec<_> =
        diagnostics.map(|it| format!("{} error {}", place(it.location), it.message)).collect();
    let analysis = database.verdicts(&files, Default::default()).analysis();
    let bindings = analysis.bindings().map(|it| ("binding", it));
    let thunks = analysis.thunks().map(|it| ("thunk", it));
    let lambdas = analysis.lambdas().map(|it| ("lambda", it));
    for (kind, (tag, verdict)) in bindings.chain(thunks).chain(lambdas) {
        let origin = database.origin(tag).filter(|it| files.contains(&it.location.file));
        all.extend(origin.map(|it| format!("{} {kind} {verdict:?}", place(it.location))));
    }
    all.sort();
    all
}

/// How often type inference, usage inference and judging run after `CALLS` is edited.
fn reruns(old: &str, new: &str) -> [usize; 3] {
    const CALLS: &str = "leaf :: Int -> Int\nleaf x = x + 1\n\
        middle y = leaf y + 2\ntop z = middle z * 3\nmain = print (top 4)\n";
    let executed = Arc::new(Mutex::new(Vec::new()));
    let log = executed.clone();
    let mut database = Database::observed(move |query| log.lock().unwrap().push(query.to_owned()));
    let paths = [PathBuf::from("Calls.hs")];
    database.set_text(&paths[0], CALLS);
    results(&mut database, &paths);
    let counts = || {
        let executed = std::mem::take(&mut *executed.lock().unwrap());
        let count = |query: &str| executed.iter().filter(|it| *it == query).count();
        [count("check_unit"), count("infer_usage"), count("judge_usage")]
    };
    assert!(counts().iter().all(|&cold| cold >= 4), "a query has another name");
    assert!(CALLS.contains(old));
    database.set_text(&paths[0], CALLS.replacen(old, new, 1));
    assert!(results(&mut database, &paths).iter().all(|it| !it.contains(" error ")));
    counts()
}

#[test]
fn a_new_comment_reruns_no_inference() {
    assert_eq!(reruns("leaf ::", "-- A leaf.\nleaf ::"), [0, 0, 0]);
    assert_eq!(reruns("leaf y +", "leaf {- of -} y\n  -- and then\n  +"), [0, 0, 0]);
}

#[test]
fn an_edit_that_keeps_type_and_summary_reruns_no_caller() {
    assert_eq!(reruns("x + 1", "2 * (1 + x)"), [1, 1, 1]);
    assert_eq!(reruns("leaf y + 2", "3 * leaf y"), [1, 1, 1]);
}

#[test]
fn a_new_summary_goes_as_far_as_it_changes_others() {
    // `leaf`, `middle` and `top` now use their argument many times. `main` takes none.
    assert_eq!(reruns("x + 1", "x + x")[..2], [1, 4]);
}

/// Line number `line` of `original`, changed as `choice` says.
fn edited(original: &str, choice: Index) -> String {
    let mut versions: Vec<String> = original.split("-- or: ").map(String::from).collect();
    versions.extend_from_within(..);
    versions.extend([String::new(), format!("-- A comment.\n{original}")]);
    choice.get(&versions).clone()
}

#[test]
fn results_after_random_edits_equal_cold_ones() {
    let paths = files_under(&path("cases/edits"));
    let read = |path| fs::read_to_string(path).unwrap().lines().map(String::from).collect();
    let originals: Vec<Vec<String>> = paths.iter().map(read).collect();
    let lines = |file: usize| (0..originals[file].len()).map(move |line| (file, line));
    let mut places: Vec<_> = (0..paths.len()).flat_map(lines).collect();
    places.retain(|&(file, line)| {
        originals[file][line].contains("-- or: ") && (file, line) != (1, 0)
    });
    let config = Config { cases: 4, failure_persistence: None, ..Config::default() };
    let seeded = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let edits = prop::collection::vec(any::<(Index, Index)>(), 12);
    let outcome = TestRunner::new_with_rng(config, seeded).run(&edits, |edits| {
        let (mut texts, mut warm) = (originals.clone(), Database::new());
        results(&mut warm, &paths);
        for (place, choice) in edits {
            let (file, line) = *place.get(&places);
            texts[file][line] = edited(&originals[file][line], choice);
            warm.set_text(&paths[file], texts[file].join("\n"));
            let mut cold = Database::new();
            paths
                .iter()
                .zip(&texts)
                .for_each(|(path, text)| _ = cold.set_text(path, text.join("\n")));
            prop_assert_eq!(results(&mut warm, &paths), results(&mut cold, &paths));
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn the_benchmark_edits_a_sound_program_and_changes_its_verdicts() {
    let (program, folder) = (LargeProgram::new(300, 200), tempfile::tempdir().unwrap());
    let (paths, mut database) = (program.write(folder.path()), Database::new());
    let many = |results: Vec<String>| {
        assert!(results.iter().all(|it| !it.contains(" error ")), "{results:#?}");
        results.iter().filter(|it| it.contains("binding") && it.contains("Many")).count()
    };
    let before = many(results(&mut database, &paths));
    database.set_text(&paths[0], program.edit(0, 1));
    assert_eq!(many(results(&mut database, &paths)), before + 1);
}
