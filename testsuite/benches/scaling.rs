//! How the cost of an analysis grows with the program, and what is left of it after an edit:
//! `cargo bench -p thunkwise-testsuite --bench scaling`.

use std::time::Instant;

use thunkwise_haskell::{Database, FileId};
use thunkwise_testsuite::large_program::LargeProgram;
use thunkwise_testsuite::measure::{Cost, median};
use thunkwise_testsuite::thunkwise;

const MODULE_LINES: usize = 500;
const ROUNDS: usize = 9;
const EDITS: usize = 10;

fn cold(program: &LargeProgram) -> Cost {
    let folder = tempfile::tempdir().unwrap();
    program.write(folder.path());
    Cost::least_of(3, thunkwise!("analyze", folder.path()))
}

fn growth(title: &str, small: usize, generate: impl Fn(usize) -> LargeProgram) {
    let [few, many] = [small, 10 * small].map(|size| {
        let cost = cold(&generate(size));
        println!("{title}, {size}: {:.0?}, {} MB", cost.elapsed, cost.peak_bytes >> 20);
        cost
    });
    let time = many.elapsed.div_duration_f64(few.elapsed);
    let memory = many.peak_bytes as f64 / few.peak_bytes as f64;
    println!("  ten times the size takes {time:.1} times the time and {memory:.1} the memory");
}

/// The seconds that it takes to check every file and to have the verdict on every binding.
fn seconds_to_verdicts(start: Instant, database: &Database, files: &[FileId]) -> f64 {
    assert!(files.iter().all(|&file| database.diagnostics(file).is_empty()));
    let analysis = database.verdicts(files, Default::default()).analysis();
    assert!(analysis.binding(Default::default()).is_none() && analysis.reached().count() > 0);
    start.elapsed().as_secs_f64()
}

fn edits(title: &str, program: &LargeProgram, edited: fn(&LargeProgram, usize, usize) -> String) {
    let folder = tempfile::tempdir().unwrap();
    let paths = program.write(folder.path());
    let (mut cold, mut warm) = (Vec::new(), Vec::new());
    // The two alternate, so that a busy moment of the machine slows both.
    for _ in 0..ROUNDS {
        let (start, mut database) = (Instant::now(), Database::new());
        let files = database.load(&paths, &Default::default()).unwrap();
        cold.push(seconds_to_verdicts(start, &database, &files));
        for _ in 0..EDITS {
            let file = warm.len() * 7 % paths.len();
            let (text, start) = (edited(program, file, warm.len()), Instant::now());
            database.set_text(&paths[file], text);
            warm.push(seconds_to_verdicts(start, &database, &files));
        }
    }
    let (cold, warm) = (1000.0 * median(&cold), 1000.0 * median(&warm));
    println!(
        "{title}: cold {cold:.0} ms, after an edit {warm:.1} ms: {:.1} %",
        100.0 * warm / cold
    );
}

fn main() {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let is_wanted = |part: &str| wanted.as_ref().is_none_or(|wanted| wanted == part);
    if is_wanted("chain") {
        growth("doubling chain, definitions", 1000, LargeProgram::doubling_chain);
    }
    if is_wanted("size") {
        growth("many modules, lines", 10_000, |lines| LargeProgram::new(lines, MODULE_LINES));
        growth("one module, lines", 10_000, |lines| LargeProgram::new(lines, lines));
    }
    if is_wanted("edit") {
        for (title, module_lines) in [("many modules", MODULE_LINES), ("one module", 10_000)] {
            let program = &LargeProgram::new(10_000, module_lines);
            edits(&format!("{title}, other arithmetic"), program, LargeProgram::edit);
            edits(&format!("{title}, other calls"), program, LargeProgram::edit_calls);
        }
    }
}
