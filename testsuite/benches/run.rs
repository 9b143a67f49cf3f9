//! The processor time of `thunkwise run` beside that of `runghc`, on any folder of programs:
//! `cargo bench -p thunkwise-testsuite --bench run -- FOLDER...`.

use std::io::{Read, Seek};
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use clap::Parser;
use thunkwise_testsuite::measure::geometric_mean;
use thunkwise_testsuite::{Program, thunkwise};
use wait4::Wait4;

#[derive(Parser)]
struct Arguments {
    /// Each NAME.hs in these that has a NAME.bench is run with the arguments in that file.
    #[arg(default_value = "testsuite/programs")]
    folders: Vec<PathBuf>,
    /// Also measures `run --verify`.
    #[arg(long)]
    verify: bool,
    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

/// Runs `command` on the program's large input. Gives its seconds of processor time and its output.
fn measure(program: &Program, command: &mut Command) -> Result<(f64, Vec<u8>), String> {
    let mut measure = || {
        let (mut file, mut printed) = (tempfile::tempfile()?, Vec::new());
        command.args(program.words("bench")).current_dir(program.folder());
        let used = command.stdin(program.input()).stdout(file.try_clone()?).spawn()?.wait4()?;
        if !used.status.success() {
            return Err(std::io::Error::other(used.status.to_string()));
        }
        file.rewind()?;
        file.read_to_end(&mut printed)?;
        Ok(((used.rusage.utime + used.rusage.stime).as_secs_f64(), printed))
    };
    measure().map_err(|error| format!("{command:?}: {error}"))
}

/// The seconds that `runghc` takes, and then those of each mode of `run`.
fn compare(program: &Program, modes: &[&str]) -> Result<(f64, Vec<f64>), String> {
    let flags = program.words("flags");
    let mut runghc = Command::new("runghc");
    runghc.arg("--ghc-arg=-w").args(flags.iter().map(|flag| format!("--ghc-arg={flag}")));
    let (theirs, expected) = measure(program, runghc.arg(&program.0))?;
    let ours = |mode: &&str| {
        let mut command = thunkwise!();
        command.args(mode.split(' ')).args(&flags).arg(&program.0).args(["--quiet", "--"]);
        let (seconds, printed) = measure(program, &mut command)?;
        (printed == expected).then_some(seconds).ok_or(format!("`{mode}` prints something else"))
    };
    Ok((theirs, modes.iter().map(ours).collect::<Result<_, _>>()?))
}

fn main() -> ExitCode {
    let Arguments { folders, verify, .. } = Arguments::parse();
    let mut programs: Vec<_> = folders.iter().flat_map(|folder| Program::under(folder)).collect();
    programs.retain(|program| program.0.with_extension("bench").exists());
    assert!(!programs.is_empty(), "no program in {folders:?} has a NAME.bench");
    let modes = &["run", "run --verify"][..1 + usize::from(verify)];
    let titles: String = modes.iter().map(|mode| format!("{mode:>18}")).collect();
    println!("{:20}{:>9}{titles}", "program", "runghc");
    let mut rows = Vec::new();
    for program in &programs {
        match compare(program, modes) {
            Ok((theirs, ours)) => {
                let column = |ours: &f64| format!("{ours:8.2} s {:6.2}x", theirs / ours);
                let columns: String = ours.iter().map(column).collect();
                println!("{:20}{theirs:7.2} s{columns}", program.name());
                rows.push((theirs, ours));
            }
            Err(fault) => println!("{:20} FAILED: {fault}", program.name()),
        }
    }
    for (index, mode) in modes.iter().enumerate().filter(|_| !rows.is_empty()) {
        let ratios: Vec<_> = rows.iter().map(|(theirs, ours)| theirs / ours[index]).collect();
        let (mean, least) = (geometric_mean(&ratios), ratios.into_iter().fold(f64::MAX, f64::min));
        println!("runghc / {mode}: geometric mean {mean:.2}, least {least:.2}");
    }
    if rows.len() == programs.len() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
