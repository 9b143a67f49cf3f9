//! What the GHC plugin does to any folder of programs:
//! `cargo bench -p thunkwise-testsuite --bench ghc -- FOLDER`.

use std::fs::{self, File};
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use clap::Parser;
use thunkwise_testsuite::ghc_counts::{self, COUNTED, Counts};
use thunkwise_testsuite::measure::{Cost, geometric_mean, mean};
use thunkwise_testsuite::{Program, output, succeed, thunkwise};

#[derive(Parser)]
struct Arguments {
    /// Holds each program as NAME.hs, perhaps with NAME.args, NAME.stdin and NAME.flags.
    #[arg(default_value = "testsuite/programs/realistic")]
    folder: PathBuf,
    /// Measures only the programs with these names.
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// Declares each a whole program.
    #[arg(long)]
    whole_program: bool,
    /// Marks shared thunks too, which the checks must notice.
    #[arg(long)]
    force_wrong_marks: bool,
    /// Leaves out instructions and compile time, which need valgrind and two more builds.
    #[arg(long)]
    quick: bool,
    /// Builds in this folder, and reuses the plain builds for counting that it finds there.
    #[arg(long)]
    keep: Option<PathBuf>,
    /// Measures this `thunkwise` command, and not the one of this checkout.
    #[arg(long)]
    binary: Option<PathBuf>,
    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

/// Each pair has the plain build first.
struct Row {
    counts: [Counts; 2],
    speeds: Option<[Speed; 2]>,
}

/// Of a build without counters, which would slow both the compiler and the program.
struct Speed {
    compile_seconds: f64,
    instructions: u64,
}

impl Arguments {
    fn compiler(&self, has_plugin: bool) -> Command {
        if !has_plugin {
            return Command::new(std::env::var_os("THUNKWISE_GHC").unwrap_or("ghc".into()));
        }
        let mut command = self.binary.as_ref().map_or_else(|| thunkwise!(), Command::new);
        command.arg("ghc").args(self.whole_program.then_some("--whole-program"));
        let wrong = "-fplugin-opt=Thunkwise.Plugin:force-wrong-marks";
        command.args(self.force_wrong_marks.then_some(wrong));
        command
    }

    /// Gives the processor time. The plugin warns if it marks nothing, and that is a failure.
    fn build(&self, program: &Program, has_plugin: bool, flags: &[&str], folder: &Path) -> f64 {
        fs::create_dir_all(folder).unwrap();
        let (mut command, log) = (self.compiler(has_plugin), folder.join("log"));
        ghc_counts::arguments(&mut command, program, folder).arg("-fforce-recomp").args(flags);
        let cost = catch_unwind(std::panic::AssertUnwindSafe(|| {
            let log = File::create(&log).unwrap();
            Cost::of(command.stderr(log))
        }));
        let log = fs::read_to_string(log).unwrap_or_default();
        assert!(cost.is_ok() && !log.contains("thunkwise: warning"), "{log}");
        cost.map_or(0.0, |it| it.processor.as_secs_f64())
    }

    fn measure(&self, program: &Program, folder: &Path) -> Row {
        let sides = [(false, "plain"), (true, "plugin")];
        let counts = sides.map(|(has_plugin, side)| {
            let folder = folder.join(format!("{side}-ticky"));
            if has_plugin || !folder.join("program").exists() {
                self.build(program, has_plugin, &COUNTED, &folder);
            }
            Counts::of(program, &folder, program.folder())
        });
        let speed = |(has_plugin, side)| {
            let folder = folder.join(side);
            let compile_seconds = self.build(program, has_plugin, &[], &folder);
            Speed { compile_seconds, instructions: instructions(program, &folder) }
        };
        Row { counts, speeds: (!self.quick).then(|| sides.map(speed)) }
    }
}

fn instructions(program: &Program, folder: &Path) -> u64 {
    let (mut command, counts) = (Command::new("valgrind"), folder.join("instructions"));
    command.args(["--tool=cachegrind", "--cache-sim=no"]);
    command.arg(format!("--cachegrind-out-file={}", counts.display()));
    command.arg(folder.join("program")).args(program.words("args"));
    // Without a timer, the count does not depend on the load of the machine.
    output(command.args(["+RTS", "-V0"]).stdin(program.input()).current_dir(program.folder()));
    let counts = fs::read_to_string(counts).unwrap();
    counts.rsplit_once("summary:").unwrap().1.trim().parse().unwrap()
}

impl Row {
    fn ratio(&self, figure: fn(&Counts) -> u64) -> f64 {
        figure(&self.counts[1]).max(1) as f64 / figure(&self.counts[0]).max(1) as f64
    }

    /// With the plugin, over without: calls, allocation, residency, instructions and compile time.
    fn ratios(&self) -> Vec<f64> {
        let counted: [fn(&Counts) -> u64; 3] =
            [|it| it.calls, |it| it.allocated, |it| it.residency];
        let speeds = self.speeds.iter().flat_map(|[plain, marked]| {
            let instructions = marked.instructions as f64 / plain.instructions as f64;
            [instructions, marked.compile_seconds / plain.compile_seconds]
        });
        counted.into_iter().map(|figure| self.ratio(figure)).chain(speeds).collect()
    }
}

fn print_row(title: &str, shares: Option<[f64; 2]>, ratios: &[f64], remark: &str) {
    let percent = |share: f64| format!("{:8.1}%", 100.0 * share);
    let shares = shares.map_or(String::new(), |it| it.map(percent).concat());
    let ratios: String = ratios.iter().map(|ratio| format!("{ratio:13.4}")).collect();
    println!("{}", format!("{title:20}{shares:18}{ratios}  {remark}").trim_end());
}

fn print_summary(rows: &[Row]) {
    let column = |figure: &dyn Fn(&Row) -> f64| rows.iter().map(figure).collect::<Vec<_>>();
    let shares = [0, 1].map(|side| mean(&column(&|row| row.counts[side].share())));
    let columns = (0..rows[0].ratios().len()).map(|at| column(&|row| row.ratios()[at]));
    let columns: Vec<_> = columns.collect();
    let over = |all: &dyn Fn(&[f64]) -> f64| columns.iter().map(|it| all(it)).collect::<Vec<_>>();
    print_row("mean", Some(shares), &over(&geometric_mean), "");
    print_row("least", None, &over(&|it| it.iter().copied().fold(f64::MAX, f64::min)), "");
    print_row("most", None, &over(&|it| it.iter().copied().fold(0.0, f64::max)), "");
    println!("The mean share of single entries is {:.2} times GHC's.", shares[1] / shares[0]);
    let speeds = || rows.iter().filter_map(|row| row.speeds.as_ref());
    let [plain, marked] =
        [0, 1].map(|side| speeds().map(|it| it[side].compile_seconds).sum::<f64>());
    if plain > 0.0 {
        println!("Compiling took {plain:.1} s without the plugin and {marked:.1} s with it.");
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut programs = Program::under(&arguments.folder);
    programs.retain(|it| arguments.only.is_empty() || arguments.only.contains(&it.name()));
    assert!(!programs.is_empty(), "there is no program in {}", arguments.folder.display());
    // This builds the plugin, which is not part of any program's compile time.
    succeed(arguments.compiler(true).arg("--print-flags"));
    let scratch = tempfile::tempdir().unwrap();
    let folder = arguments.keep.as_deref().unwrap_or(scratch.path());
    let folder = thunkwise_testsuite::path("..").join(folder);
    let titles = ["calls", "allocation", "residency", "instructions", "compile time"];
    let titles = titles[..if arguments.quick { 3 } else { 5 }].iter().map(|it| format!("{it:>13}"));
    println!("{:20}{:>18}{:>39}", "", "single entries", "with the plugin, over without");
    println!("{:20}{:>9}{:>9}{}", "program", "GHC", "plugin", titles.collect::<String>());
    let (mut rows, mut failures) = (Vec::new(), 0);
    for program in &programs {
        let name = program.name();
        let Ok(row) = catch_unwind(|| arguments.measure(program, &folder.join(&name))) else {
            print_row(&name, None, &[], "FAILED");
            failures += 1;
            continue;
        };
        let faults = row.counts[1].faults(&row.counts[0]);
        print_row(
            &name,
            Some(row.counts.each_ref().map(Counts::share)),
            &row.ratios(),
            &faults.join(", "),
        );
        failures += usize::from(!faults.is_empty());
        rows.push(row);
    }
    if !rows.is_empty() {
        print_summary(&rows);
    }
    println!("{failures} of {} programs failed a check.", programs.len());
    if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
