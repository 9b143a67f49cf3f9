//! Building a program with and without the GHC plugin, and comparing what the runs count.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{Program, output};

/// The flags for a build whose runs can be counted.
pub const COUNTED: [&str; 2] = ["-ticky", "-dcore-lint"];

/// Makes `compiler`, which takes GHC's arguments, build `program` with `-O` as `folder/program`.
pub fn arguments<'c>(
    compiler: &'c mut Command,
    program: &Program,
    folder: &Path,
) -> &'c mut Command {
    compiler.args(["-O", "-w", "-v0", "-rtsopts", "-outputdir"]).arg(folder);
    compiler.arg("-o").arg(folder.join("program")).args(program.words("flags"));
    compiler.arg(program.0.file_name().unwrap()).current_dir(program.folder())
}

/// What a run of a [`COUNTED`] build did. Calls and entries in libraries are not counted.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Counts {
    /// Its standard output.
    pub printed: Vec<u8>,
    /// Its exit status.
    pub status: Option<i32>,
    /// The entries into thunks that have no update.
    pub single_entries: u64,
    /// The entries into thunks that have one.
    pub updated_entries: u64,
    /// The entries into functions.
    pub calls: u64,
    /// The bytes that it allocated.
    pub allocated: u64,
    /// The most bytes that a collection found alive.
    pub residency: u64,
}

impl Counts {
    /// Runs `folder/program`, with `place` as its working folder.
    pub fn of(program: &Program, folder: &Path, place: &Path) -> Counts {
        let mut command = Command::new(folder.join("program"));
        command.args(program.words("args")).stdin(program.input()).current_dir(place);
        let [ticks, statistics] = ["ticks", "statistics"].map(|name| folder.join(name));
        // With one generation, every collection measures what is alive. With a timer, that would
        // depend on when finalisers get their turn.
        command.args(["+RTS", "-G1", "-V0", "--machine-readable"]);
        command.args([format!("-r{}", ticks.display()), format!("-t{}", statistics.display())]);
        let result = output(&mut command);
        let [ticks, statistics] = [ticks, statistics].map(|it| fs::read_to_string(it).unwrap());
        let tick = |name: &str| -> u64 {
            let count = ticks.lines().find_map(|line| line.strip_suffix(name)?.trim().parse().ok());
            count.unwrap_or_else(|| panic!("{folder:?} has no count of {name}"))
        };
        let statistic = |name: &str| -> u64 {
            let rest = statistics.split_once(&format!("(\"{name}\", \"")).unwrap().1;
            rest.split('"').next().unwrap().parse().unwrap()
        };
        Counts {
            printed: result.stdout,
            status: result.status.code(),
            single_entries: tick("ENT_DYN_THK_SINGLE_ctr"),
            updated_entries: tick("ENT_DYN_THK_MANY_ctr"),
            calls: tick("ENT_STATIC_FUN_DIRECT_ctr") + tick("ENT_DYN_FUN_DIRECT_ctr"),
            allocated: statistic("allocated_bytes"),
            residency: statistic("max_live_bytes"),
        }
    }

    /// The part of the entries into thunks that made no update, or 0 if there were none.
    pub fn share(&self) -> f64 {
        self.single_entries as f64 / (self.single_entries + self.updated_entries).max(1) as f64
    }

    /// How this run is worse than that of the plain build. A wrong mark changes no result, but
    /// repeats work.
    pub fn faults(&self, plain: &Counts) -> Vec<&'static str> {
        let checks = [
            ((&self.printed, self.status) != (&plain.printed, plain.status), "other output"),
            (self.calls > plain.calls, "more calls"),
            (self.allocated * 1000 > plain.allocated * 1001, "more allocation"),
            (self.residency * 10 > plain.residency * 11, "more residency"),
            (self.single_entries < plain.single_entries, "lost marks"),
        ];
        checks.into_iter().filter_map(|(is_worse, fault)| is_worse.then_some(fault)).collect()
    }
}
