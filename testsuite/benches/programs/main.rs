//! Precision, time and memory on any folder of programs, beside GHC's:
//! `cargo bench -p thunkwise-testsuite --bench programs -- FOLDER`.

mod chart;
mod precision;
mod speed;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use thunkwise_testsuite::Program;

#[derive(Parser)]
struct Arguments {
    /// Holds each program as NAME.hs, perhaps with NAME.args, NAME.stdin, NAME.stdout, NAME.flags.
    #[arg(default_value = "testsuite/programs")]
    folder: PathBuf,
    /// Analyses without this feature: subtyping, polymorphism or polyvariance.
    #[arg(long)]
    without: Vec<String>,
    /// Measures this alone. Precision needs no GHC.
    #[arg(long)]
    only: Option<Part>,
    /// Leaves out `ghc -O`, which takes most of the time.
    #[arg(long)]
    quick: bool,
    /// Draws each program's recall in this SVG file.
    #[arg(long)]
    chart: Option<PathBuf>,
    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    Precision,
    Speed,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let programs = Program::under(&arguments.folder);
    assert!(!programs.is_empty(), "there is no program in {}", arguments.folder.display());
    let flags: Vec<_> = arguments.without.iter().map(|it| format!("--without={it}")).collect();
    let mut failures = 0;
    if arguments.only != Some(Part::Speed) {
        let measured = precision::table(&programs, &flags);
        failures += programs.len() - measured.len();
        if let Some(file) = &arguments.chart {
            std::fs::write(thunkwise_testsuite::path("..").join(file), chart::draw(&measured))
                .unwrap();
        }
    }
    if arguments.only != Some(Part::Precision) {
        failures += speed::table(&programs, &flags, !arguments.quick);
    }
    if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
