//! How much of what could be saved the verdicts save, from runs under `--verify`.

use std::fs;

use serde_json::Value;
use thunkwise_testsuite::measure::{mean, median};
use thunkwise_testsuite::{Program, output, thunkwise};

/// The figures of one run, as percentages.
pub struct Precision {
    pub name: String,
    /// Updates avoided, of thunks entered once.
    pub recall: f64,
    /// Updates avoided, of thunks entered.
    avoided: f64,
    /// Marker checks avoided, of those that a plain machine makes.
    markers: f64,
    entered: u64,
}

/// Runs a program. It is a failure if it prints something else than it should, or breaks a verdict.
fn measure(program: &Program, flags: &[String]) -> Result<Precision, String> {
    let folder = tempfile::tempdir().unwrap();
    let stats = folder.path().join("stats.json");
    let run = output(
        thunkwise!("run", "--verify", "--quiet", "--stats", &stats, &program.0)
            .args(program.words("flags"))
            .args(flags)
            .arg("--")
            .args(program.words("args"))
            .stdin(program.input())
            .current_dir(program.folder()),
    );
    let complaint = || String::from_utf8_lossy(&run.stderr).lines().next().unwrap_or("").to_owned();
    let stats: Value = serde_json::from_slice(&fs::read(stats).map_err(|_| complaint())?).unwrap();
    let count = |key: &str| stats[key].as_u64().unwrap();
    if count("violations") > 0 {
        return Err(format!("{} broken verdicts", count("violations")));
    }
    match fs::read(program.0.with_extension("stdout")) {
        Ok(expected) if expected != run.stdout => return Err("the output differs".into()),
        Err(_) if !run.status.success() => return Err(complaint()),
        _ => {}
    }
    let share = |part: &str, whole: &str| 100.0 * count(part) as f64 / count(whole).max(1) as f64;
    Ok(Precision {
        name: program.name(),
        recall: share("updates_avoided", "entered_once"),
        avoided: share("updates_avoided", "thunks_entered"),
        markers: share("marker_checks_avoided", "marker_checks"),
        entered: count("thunks_entered"),
    })
}

/// Prints a row for each program and the means, and gives the figures of those that did not fail.
pub fn table(programs: &[Program], flags: &[String]) -> Vec<Precision> {
    let row = |name: &str, entered: &str, [recall, avoided, markers]: [f64; 3]| {
        println!("{name:20} {entered:>14} {recall:7.1} % {avoided:14.1} % {markers:20.1} %");
    };
    println!(
        "program              thunks entered    recall  updates avoided  marker checks avoided"
    );
    let mut all = Vec::new();
    for program in programs {
        match measure(program, flags) {
            Ok(it) => {
                row(&it.name, &it.entered.to_string(), [it.recall, it.avoided, it.markers]);
                all.push(it);
            }
            Err(fault) => println!("{:20} FAILED: {fault}", program.name()),
        }
    }
    if !all.is_empty() {
        let column = |figure: fn(&Precision) -> f64| all.iter().map(figure).collect::<Vec<_>>();
        let columns = [column(|it| it.recall), column(|it| it.avoided), column(|it| it.markers)];
        row(&format!("mean of {}", all.len()), "", columns.each_ref().map(|it| mean(it)));
        row("median", "", columns.each_ref().map(|it| median(it)));
        all.sort_by(|a, b| a.recall.total_cmp(&b.recall));
        let worst: Vec<_> = all.iter().take(5).map(|it| it.name.as_str()).collect();
        println!("lowest recall: {}\n", worst.join(", "));
    }
    all
}
