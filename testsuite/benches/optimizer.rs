//! The cells that the optimiser saves on any folder of programs, and the gain of each pass:
//! `cargo bench -p thunkwise-testsuite --bench optimizer -- FOLDER`.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use serde_json::Value;
use thunkwise_rewrite::optimize::Pass;
use thunkwise_testsuite::measure::geometric_mean;
use thunkwise_testsuite::{Program, output, thunkwise};

#[derive(Parser)]
struct Arguments {
    /// Holds each program as NAME.hs, perhaps with NAME.args, NAME.stdin, NAME.stdout, NAME.flags.
    #[arg(default_value = "testsuite/programs")]
    folder: PathBuf,
    /// Leaves out the gain of each pass, which takes a run of every program for each.
    #[arg(long)]
    quick: bool,
    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

/// What a run did.
struct Run {
    printed: Vec<u8>,
    status: Option<i32>,
    cells: f64,
    steps: f64,
}

impl Run {
    fn of(program: &Program, flags: &[&str]) -> Result<Run, String> {
        let folder = tempfile::tempdir().unwrap();
        let stats = folder.path().join("stats.json");
        let run = output(
            thunkwise!("run", "--quiet", "--stats", &stats, &program.0)
                .args(program.words("flags"))
                .args(flags)
                .arg("--")
                .args(program.words("args"))
                .stdin(program.input())
                .current_dir(program.folder()),
        );
        let complaint = || String::from_utf8_lossy(&run.stderr).lines().take(1).collect::<String>();
        let stats: Value =
            serde_json::from_slice(&fs::read(stats).map_err(|_| complaint())?).unwrap();
        let count = |key: &str| stats[key].as_f64().unwrap();
        if count("violations") > 0.0 {
            return Err(complaint());
        }
        let [cells, steps] = ["cells_allocated", "steps"].map(|key| count(key).max(1.0));
        Ok(Run { printed: run.stdout, status: run.status.code(), cells, steps })
    }

    /// The cells and the steps of an optimised run, as shares of this one's.
    fn shares(&self, program: &Program, flags: &[&str]) -> Result<[f64; 2], String> {
        let other = Run::of(program, &[&["--optimize"], flags].concat())?;
        if (&other.printed, other.status) != (&self.printed, self.status) {
            return Err("the output differs".into());
        }
        Ok([other.cells / self.cells, other.steps / self.steps])
    }
}

fn change(share: f64) -> String {
    format!("{:+.1} %", 100.0 * (share - 1.0))
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let programs = Program::under(&arguments.folder);
    assert!(!programs.is_empty(), "there is no program in {}", arguments.folder.display());
    let (mut measured, mut cells, mut steps) = (Vec::new(), Vec::new(), Vec::new());
    println!("{:20} {:>14} {:>10} {:>10}", "program", "cells of `run`", "cells", "steps");
    for program in &programs {
        let with_shares = |plain: Run| Ok((plain.shares(program, &["--verify"])?, plain));
        match Run::of(program, &[]).and_then(with_shares) {
            Ok((shares, plain)) => {
                let [in_cells, in_steps] = shares.map(change);
                println!("{:20} {:14} {in_cells:>10} {in_steps:>10}", program.name(), plain.cells);
                cells.push(shares[0]);
                steps.push(shares[1]);
                measured.push((program, plain));
            }
            Err(fault) => println!("{:20} FAILED: {fault}", program.name()),
        }
    }
    let [in_cells, in_steps] = [&cells, &steps].map(|it| change(geometric_mean(it)));
    println!("{:35} {in_cells:>10} {in_steps:>10}", format!("geometric mean of {}", cells.len()));
    println!("{:35} {:>10}", "worst", change(cells.iter().copied().fold(0.0, f64::max)));
    let passes_work = arguments.quick || pass_table(&measured);
    if passes_work && measured.len() == programs.len() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

/// Adds the passes one at a time, and says whether every run kept its output.
fn pass_table(measured: &[(&Program, Run)]) -> bool {
    println!("\n{:20} {:>10} {:>12}", "pass added", "its gain", "cells so far");
    let (mut names, mut before) = (Vec::new(), 1.0);
    for pass in Pass::ALL {
        names.push(pass.name());
        let mut shares = Vec::new();
        for (program, plain) in measured {
            match plain.shares(program, &["--passes", &names.join(",")]) {
                Ok([cells, _]) => shares.push(cells),
                Err(fault) => {
                    println!("{pass:20} FAILED on {}: {fault}", program.name());
                    return false;
                }
            }
        }
        let now = geometric_mean(&shares);
        println!("{pass:20} {:>10} {:>12}", change(now / before), change(now));
        before = now;
    }
    true
}
