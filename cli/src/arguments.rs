//! The command line.

use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};

use crate::commands::optimize::{Optimize, OptimizerFlags};

/// Tells, for every binding of a lazy program, whether it is used never, once or many times
#[derive(Parser)]
#[command(
    name = "thunkwise",
    bin_name = "thunkwise",
    version,
    after_help = "\
Examples:
  thunkwise annotate Foo.hs        the source, with its verdicts as comments
  thunkwise why Foo.hs:12:7        the uses behind one verdict
  thunkwise run Foo.hs --verify    run it, and check every verdict against the run

Exit status: 0 fine, 1 a fault in the input or a failed check, 2 wrong usage,
3 a verdict broken under --verify. Otherwise `run` exits as the program does."
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 99)]
    pub(crate) color: ColorChoice,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Give the verdicts for files, folders or a cabal package
    #[command(
        alias = "analyse",
        after_help = "\
Examples:
  thunkwise analyze                          the project in this folder
  thunkwise analyze src -XLambdaCase --format json
  thunkwise analyze Main.hs --format html -o report.html"
    )]
    Analyze(Analyze),
    /// Print the source with its verdicts as comments
    #[command(after_help = "\
Examples:
  thunkwise annotate Foo.hs
  thunkwise annotate Foo.hs --write            change the file itself
  thunkwise annotate Foo.hs --write --strip    and change it back")]
    Annotate(Annotate),
    /// Give one binding's verdict and usage type
    #[command(after_help = "\
Examples:
  thunkwise query Foo.hs:12:7
  thunkwise query Foo.hs append --context '(1, many)'
  thunkwise query Foo.hs insert --format json")]
    Query(Query),
    /// Show the chain of uses behind a verdict
    #[command(after_help = "\
Examples:
  thunkwise why Foo.hs:12:7
  thunkwise why Foo.hs xs")]
    Why(Query),
    /// Verify `-- thunkwise: expect x once` comments and print warnings
    #[command(after_help = "\
Examples:
  thunkwise check src
  thunkwise check --watch
  thunkwise check --format sarif -o thunkwise.sarif")]
    Check(Check),
    /// Run a program, skipping the updates that the verdicts make needless
    #[command(after_help = "\
Examples:
  thunkwise run Queens.hs -- 8
  thunkwise run Queens.hs --verify --stats stats.json -- 8
  thunkwise run loop.core --memory tag-free --summary")]
    Run(Run),
    /// Show what a program keeps alive over time, where it was made and what retains it
    #[command(after_help = "\
Examples:
  thunkwise profile Mean.hs -- 100000
  thunkwise profile Mean.hs -o mean.html -- 100000
  thunkwise profile Mean.hs -o mean.hp -- 100000    for hp2ps")]
    Profile(Profile),
    /// Run two programs on growing sizes, and compare how their steps, heap and stack grow
    #[command(after_help = "\
Examples:
  thunkwise compare Before.hs After.hs
  thunkwise compare Before.hs After.hs --sizes 6,7,8,9 -o growth.html")]
    Compare(Compare),
    /// Print a program's Core
    #[command(after_help = "\
Examples:
  thunkwise core Foo.hs > foo.core
  thunkwise core Foo.hs --own --specialized")]
    Core(Core),
    /// Run GHC with the plugin, which removes the updates that the verdicts make needless
    #[command(after_help = "\
Options, which come before GHC's arguments:
  --whole-program   nothing but this program uses its modules
  --print-flags     print the flags that load the plugin, and do not run GHC

THUNKWISE_GHC names the compiler, and THUNKWISE_CACHE the folder in which the plugin is built.

Examples:
  thunkwise ghc -O Main.hs
  thunkwise ghc --whole-program -O Main.hs -o main
  cabal build --ghc-options=\"$(thunkwise ghc --print-flags)\"")]
    Ghc {
        /// GHC's arguments
        #[arg(value_name = "GHC-ARGS", allow_hyphen_values = true, trailing_var_arg = true)]
        arguments: Vec<std::ffi::OsString>,
    },
    /// Answer the GHC plugin, over standard input and output
    #[command(hide = true)]
    GhcPass,
    /// Print a program's Core after the optimisations that the verdicts allow
    #[command(
        alias = "optimise",
        after_help = "\
Examples:
  thunkwise optimize Foo.hs --explain        what was done, and what stood in the way
  thunkwise optimize Foo.hs --own --passes inline,deforest"
    )]
    Optimize(Optimize),
    /// Serve an editor over standard input and output
    #[command(after_help = "Example:\n  thunkwise lsp -ilib")]
    Lsp {
        #[command(flatten)]
        source: SourceFlags,
        /// Some editors pass this; it is the only transport
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(thunkwise completions bash)")]
    Completions { shell: clap_complete::Shell },
}

/// How sources are read and analysed.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Source options")]
pub(crate) struct SourceFlags {
    /// Look for imported modules in DIR too; several may be joined by `:`
    #[arg(short = 'i', value_name = "DIR")]
    pub(crate) import_folders: Vec<std::ffi::OsString>,
    /// Turn a language extension on, or off with `No` before its name
    #[arg(short = 'X', value_name = "EXTENSION")]
    pub(crate) extensions: Vec<String>,
    /// Define a macro for the C preprocessor
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub(crate) macros: Vec<String>,
    /// Analyse together with this program, folder or package, which holds the callers
    #[arg(long, value_name = "PATH")]
    pub(crate) project: Vec<PathBuf>,
    /// Have GHC read the Haskell, whatever its extensions and dependencies
    #[arg(long)]
    pub(crate) via_ghc: bool,
    /// The language of standard input, which the path `-` reads
    #[arg(long, value_name = "LANGUAGE", default_value = "hs")]
    pub(crate) stdin_language: Language,
    /// Analyse without a feature, to measure what it gains
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    pub(crate) without: Vec<Feature>,
}

impl SourceFlags {
    pub(crate) fn analysis_options(&self) -> thunkwise_analysis::Options {
        let mut options = thunkwise_analysis::Options::default();
        options.subtyping = !self.without.contains(&Feature::Subtyping);
        options.polymorphism = !self.without.contains(&Feature::Polymorphism);
        options.polyvariance = !self.without.contains(&Feature::Polyvariance);
        options
    }
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) enum Language {
    #[default]
    Hs,
    Lhs,
    Core,
    Safe,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Feature {
    Subtyping,
    Polymorphism,
    Polyvariance,
}

#[derive(Args)]
pub(crate) struct Analyze {
    /// Files, folders, cabal packages or `-`; this folder if none is given
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// The form of the output
    #[arg(long, default_value = "text")]
    pub(crate) format: ReportFormat,
    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Also say at each constructor pattern whether the matched cell is unshared
    #[arg(long)]
    pub(crate) sharing: bool,
    /// Rank sites in the HTML report by what `run --verify --stats` wrote
    #[arg(long, value_name = "FILE")]
    pub(crate) stats: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) source: SourceFlags,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ReportFormat {
    Text,
    Json,
    Sarif,
    Html,
}

#[derive(Args)]
pub(crate) struct Annotate {
    /// A source file, or `-`
    pub(crate) file: PathBuf,
    /// Replace the file instead of printing it
    #[arg(long)]
    pub(crate) write: bool,
    /// Remove the comments that `annotate` added
    #[arg(long)]
    pub(crate) strip: bool,
    /// `json` gives the file's verdicts, and the text under `annotated`
    #[arg(long, default_value = "text", conflicts_with_all = ["write", "strip"])]
    pub(crate) format: AnswerFormat,
    #[command(flatten)]
    pub(crate) source: SourceFlags,
}

#[derive(Args)]
pub(crate) struct Query {
    /// FILE:LINE:COLUMN, FILE:LINE, or a FILE that NAME follows
    #[arg(allow_hyphen_values = true)]
    pub(crate) place: String,
    /// The binding's name
    pub(crate) name: Option<String>,
    /// Answer for every binding in FILE
    #[arg(long, conflicts_with = "name")]
    pub(crate) all: bool,
    /// Answer for the cells that constructor patterns match there, instead of for bindings
    #[arg(long, conflicts_with = "context")]
    pub(crate) sharing: bool,
    /// Show how a function uses each part of its arguments, if its result is used as PATTERN says:
    /// `absent`, `0`, `1`, `many`, or spine and parts as in `(1, many)`
    #[arg(long, value_name = "PATTERN", conflicts_with = "all")]
    pub(crate) context: Option<thunkwise_analysis::UsagePattern>,
    /// The form of the output
    #[arg(long, default_value = "text")]
    pub(crate) format: AnswerFormat,
    #[command(flatten)]
    pub(crate) source: SourceFlags,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(crate) enum AnswerFormat {
    Text,
    Json,
}

#[derive(Args)]
pub(crate) struct Check {
    /// Files, folders, cabal packages or `-`; this folder if none is given
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// The form of the output
    #[arg(long, default_value = "text")]
    pub(crate) format: CheckFormat,
    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Fail on warnings too
    #[arg(long)]
    pub(crate) deny_warnings: bool,
    /// Check again whenever a file changes
    #[arg(long)]
    pub(crate) watch: bool,
    #[command(flatten)]
    pub(crate) source: SourceFlags,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CheckFormat {
    Text,
    Json,
    Sarif,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Memory {
    /// A copying collector that traces by type
    TagFree,
}

#[derive(Args)]
pub(crate) struct Run {
    /// The file with `main`, a cabal package or `-`; this folder if none is given
    pub(crate) file: Option<PathBuf>,
    /// Count every use, exit with 3 on a broken verdict, and print the summary
    #[arg(long)]
    pub(crate) verify: bool,
    /// Ignore the verdicts: update every thunk, as a plain lazy machine does
    #[arg(long)]
    pub(crate) plain: bool,
    /// Optimise the program first
    #[arg(long, alias = "optimise")]
    pub(crate) optimize: bool,
    /// Run a Safe program even if its destructions or regions are refused
    #[arg(long)]
    pub(crate) unchecked: bool,
    /// Write the run's counts to a file, as JSON
    #[arg(long, value_name = "OUT.json")]
    pub(crate) stats: Option<PathBuf>,
    /// Print a summary on standard error after the run
    #[arg(long, conflicts_with = "quiet")]
    pub(crate) summary: bool,
    /// Print no summary under --verify
    #[arg(short, long)]
    pub(crate) quiet: bool,
    /// Stop when heap and stack need more than SIZE bytes, such as 500M [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub(crate) max_heap: Option<u64>,
    /// Collect often, so that the peak of the heap is right to a sixteenth and not only to a half
    #[arg(long)]
    pub(crate) measure_space: bool,
    /// Stop after this many steps of the machine
    #[arg(long, value_name = "N")]
    pub(crate) max_steps: Option<u64>,
    /// Run a .core or .safe program eagerly, with this way of freeing memory
    #[arg(long, value_name = "MODEL", conflicts_with_all = ["plain", "optimize"])]
    pub(crate) memory: Option<Memory>,
    /// With --memory tag-free: keep the caller's frame during a tail call
    #[arg(long, requires = "memory")]
    pub(crate) no_tail_calls: bool,
    /// With --memory tag-free: keep every variable in scope alive, used or not
    #[arg(long, requires = "memory")]
    pub(crate) no_strengthening: bool,
    /// The program's arguments
    #[arg(last = true, value_name = "ARGS")]
    pub(crate) arguments: Vec<String>,
    #[command(flatten)]
    pub(crate) optimizer: OptimizerFlags,
    #[command(flatten)]
    pub(crate) source: SourceFlags,
}

#[derive(Args)]
pub(crate) struct Profile {
    /// The file with `main`, a cabal package or `-`; this folder if none is given
    pub(crate) file: Option<PathBuf>,
    /// The form of the output [default: as the extension of -o says, or else text]
    #[arg(long)]
    pub(crate) format: Option<ProfileFormat>,
    /// Write to FILE, and only a summary to standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Give only the exact peaks, in the measure of Gustavsson's paper I; for small runs
    #[arg(long)]
    pub(crate) exact: bool,
    /// Stop when heap and stack need more than SIZE bytes, such as 500M [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub(crate) max_heap: Option<u64>,
    /// Stop after this many steps of the machine
    #[arg(long, value_name = "N")]
    pub(crate) max_steps: Option<u64>,
    /// The program's arguments
    #[arg(last = true, value_name = "ARGS")]
    pub(crate) arguments: Vec<String>,
    #[command(flatten)]
    pub(crate) source: SourceFlags,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ProfileFormat {
    Text,
    Json,
    Html,
    Hp,
}

#[derive(Args)]
pub(crate) struct Compare {
    /// A program that takes a size as its first argument
    pub(crate) a: PathBuf,
    /// Another, which should print the same
    pub(crate) b: PathBuf,
    /// Three or more sizes [default: 100, doubling until a run takes a million steps]
    #[arg(long, value_name = "N,...", value_delimiter = ',', value_parser = clap::value_parser!(u64).range(1..))]
    pub(crate) sizes: Vec<u64>,
    /// The form of the output [default: as the extension of -o says, or else text]
    #[arg(long)]
    pub(crate) format: Option<CompareFormat>,
    /// Write to FILE, and only a summary to standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Stop a run when heap and stack need more than SIZE bytes [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub(crate) max_heap: Option<u64>,
    /// Stop a run after this many steps of the machine
    #[arg(long, value_name = "N", default_value = "200000000")]
    pub(crate) max_steps: u64,
    /// Arguments that follow the size
    #[arg(last = true, value_name = "ARGS")]
    pub(crate) arguments: Vec<String>,
    #[command(flatten)]
    pub(crate) source: SourceFlags,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CompareFormat {
    Text,
    Json,
    Html,
}

#[derive(Args)]
pub(crate) struct Core {
    /// A source file, a cabal package or `-`; this folder if none is given
    pub(crate) file: Option<PathBuf>,
    /// Print it as it is analysed and run: specialised, with small wrappers inlined
    #[arg(long, alias = "specialised", group = "stage")]
    pub(crate) specialized: bool,
    /// Print STG, with the update flags that the verdicts give
    #[arg(long, group = "stage")]
    pub(crate) stg: bool,
    /// Print the virtual machine's code
    #[arg(long, group = "stage")]
    pub(crate) code: bool,
    /// Print a Safe program as Core-Safe, with its regions
    #[arg(long, group = "stage")]
    pub(crate) regions: bool,
    /// Leave out the libraries; the output then does not read back
    #[arg(long, conflicts_with_all = ["stg", "code"])]
    pub(crate) own: bool,
    /// `json` gives the text under `core`, and the diagnostics
    #[arg(long, default_value = "text")]
    pub(crate) format: AnswerFormat,
    #[command(flatten)]
    pub(crate) source: SourceFlags,
}

/// A number of bytes, with an optional `K`, `M` or `G`.
fn size(text: &str) -> Result<u64, String> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit = match text[digits.len()..].to_ascii_uppercase().as_str() {
        "" | "B" => Some(1),
        "K" | "KB" | "KIB" => Some(1 << 10),
        "M" | "MB" | "MIB" => Some(1 << 20),
        "G" | "GB" | "GIB" => Some(1 << 30),
        _ => None,
    };
    let bytes = digits.parse::<u64>().ok().zip(unit).and_then(|(n, unit)| n.checked_mul(unit));
    bytes.ok_or_else(|| "expected a number of bytes, such as 1000000, 500M or 4G".into())
}
