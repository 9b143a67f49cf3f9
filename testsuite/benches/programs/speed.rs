//! The time and memory of a cold `analyze`, beside those of GHC on the same program.

use std::panic::catch_unwind;
use std::process::{Command, Stdio};

use thunkwise_testsuite::measure::{Cost, geometric_mean};
use thunkwise_testsuite::{Program, thunkwise};

/// How often the short commands are run. Each gets the same number of chances.
const RUNS: usize = 3;

type Figure = fn(&Cost) -> f64;

fn ghc(program: &Program, mode: &str, runs: usize) -> Cost {
    let output = tempfile::tempdir().unwrap();
    let mut command = Command::new("ghc");
    command
        .args([mode, "-v0", "-w", "-no-link", "-fforce-recomp", "-outputdir"])
        .arg(output.path());
    command.args(program.words("flags")).arg(&program.0).current_dir(program.folder());
    Cost::least_of(runs, &mut command)
}

fn analyze(program: &Program, flags: &[String]) -> Cost {
    let mut command = thunkwise!();
    command.arg("analyze").arg(&program.0);
    command.args(program.words("flags")).args(flags).current_dir(program.folder());
    Cost::least_of(RUNS, command.stderr(Stdio::null()))
}

/// Prints a row for each program and the means, and gives the number of programs that failed.
pub fn table(programs: &[Program], flags: &[String], with_optimized: bool) -> usize {
    let modes = &[("-fno-code", RUNS), ("-O", 1)][..1 + usize::from(with_optimized)];
    let titles: String =
        modes.iter().map(|it| format!("{:>31}", format!("ghc {}", it.0))).collect();
    println!("{:20} {:>19}{titles}", "program", "analyze");
    let show = |it: &Cost| format!("{:7} ms {:5} MB", it.elapsed.as_millis(), it.peak_bytes >> 20);
    let mut rows: Vec<(Cost, Vec<Cost>)> = Vec::new();
    for program in programs {
        let theirs = || modes.iter().map(|&(mode, runs)| ghc(program, mode, runs)).collect();
        let Ok((ours, theirs)) = catch_unwind(|| (analyze(program, flags), theirs())) else {
            println!("{:20} FAILED", program.name());
            continue;
        };
        let theirs: Vec<Cost> = theirs;
        let beside = |it: &Cost| {
            format!("   {} {:7.1}x", show(it), it.elapsed.div_duration_f64(ours.elapsed))
        };
        let columns: String = theirs.iter().map(beside).collect();
        println!("{:20} {}{columns}", program.name(), show(&ours));
        rows.push((ours, theirs));
    }
    let figures: [(&str, Figure); 3] = [
        ("elapsed time", |it| it.elapsed.as_secs_f64()),
        ("processor time", |it| it.processor.as_secs_f64()),
        ("peak memory", |it| it.peak_bytes as f64),
    ];
    for (index, (mode, _)) in modes.iter().enumerate() {
        for (title, figure) in figures {
            let ratios: Vec<_> =
                rows.iter().map(|it| figure(&it.1[index]) / figure(&it.0)).collect();
            let (mean, least) =
                (geometric_mean(&ratios), ratios.into_iter().fold(f64::MAX, f64::min));
            println!("ghc {mode} / analyze, {title}: geometric mean {mean:.1}, least {least:.1}");
        }
    }
    programs.len() - rows.len()
}
