//! What the tests share: finding the programs, and running commands on them.

pub mod generator;
pub mod ghc_counts;
pub mod large_program;
pub mod measure;
pub mod optimization;
mod program;
pub mod soundness;

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::Mutex;

pub use program::Program;

/// A command that starts the binary under test, with the arguments given.
#[macro_export]
macro_rules! thunkwise {
    ($($argument:expr),* $(,)?) => {
        ::std::process::Command::new(env!("CARGO_BIN_EXE_thunkwise-under-test"))$(.arg($argument))*
    };
}

/// A path under `testsuite/`.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// Every file under `folder`, sorted.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut entries: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries
        .into_iter()
        .flat_map(|it| if it.is_dir() { files_under(&it) } else { vec![it] })
        .collect()
}

/// Whether `file` is Haskell, literate or not.
pub fn is_haskell(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension == "hs" || extension == "lhs")
}

/// Runs `command`. A program that is not installed fails the test.
pub fn output(command: &mut Command) -> Output {
    command.output().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"))
}

/// Runs `command`, asserts that it succeeds, and gives its standard output.
pub fn succeed(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = output(command);
    assert!(status.success(), "{command:?}: {status}\n{}", String::from_utf8_lossy(&stderr));
    String::from_utf8_lossy(&stdout).into_owned()
}

/// Tests every case, on all cores, and then names those that failed. The variable `CASE` keeps
/// only the cases whose names contain its value.
pub fn for_each<T: std::fmt::Debug + Sync>(cases: &[T], test: impl Fn(&T) + Sync) {
    let wanted = std::env::var("CASE").unwrap_or_default();
    let cases: Vec<_> = cases.iter().filter(|case| format!("{case:?}").contains(&wanted)).collect();
    assert!(!cases.is_empty(), "there is no case to test");
    let (pending, failed) = (Mutex::new(cases.into_iter()), Mutex::new(Vec::new()));
    let next = || pending.lock().unwrap().next();
    let work = || {
        while let Some(case) = next() {
            if catch_unwind(AssertUnwindSafe(|| test(case))).is_err() {
                failed.lock().unwrap().push(case);
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    let failed = failed.into_inner().unwrap();
    assert!(failed.is_empty(), "these cases failed: {failed:#?}");
}

/// A program of `testsuite/cases/rejected`, in which `-- error: CODE` ends each line with a fault.
#[derive(Debug)]
pub struct Rejected(pub PathBuf);

impl Rejected {
    /// All of them.
    pub fn all() -> Vec<Rejected> {
        files_under(&path("cases/rejected")).into_iter().map(Rejected).collect()
    }

    /// The lines that have a fault, each with the code of its diagnostic.
    pub fn faults(&self) -> Vec<(u64, String)> {
        let text = fs::read_to_string(&self.0).unwrap();
        let fault =
            |(number, line): (u64, &str)| Some((number, line.split_once("-- error: ")?.1.into()));
        let faults: Vec<_> = (1..).zip(text.lines()).filter_map(fault).collect();
        assert!(!faults.is_empty(), "{:?} expects no error", self.0);
        faults
    }
}
