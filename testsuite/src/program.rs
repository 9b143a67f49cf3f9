//! Programs with their input: a `NAME.hs` or `NAME.lhs`, and the files beside it.
//!
//! | file | holds |
//! |---|---|
//! | `NAME.stdout` | what it prints |
//! | `NAME.stdin` | its standard input |
//! | `NAME.args` | its arguments |
//! | `NAME.flags` | its `-X`, `-i` and `-D` options |

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::{files_under, is_haskell, path, succeed};

/// A program, by the path of its main module.
#[derive(Debug)]
pub struct Program(pub PathBuf);

impl Program {
    /// The programs under `testsuite/programs`.
    pub fn all() -> Vec<Program> {
        Program::under(&path("programs"))
    }

    /// The Haskell files under `folder` that have a `NAME.stdout` or define `main`. A relative path
    /// starts at the workspace's root, wherever Cargo runs a benchmark.
    pub fn under(folder: &Path) -> Vec<Program> {
        let defines_main = |file: &Path| {
            let text = fs::read(file).unwrap_or_default();
            let text = String::from_utf8_lossy(&text);
            let mut lines = text.lines().map(|line| line.trim_start_matches(['>', ' ']));
            lines.any(|line| line.split_once('=').is_some_and(|it| it.0.trim() == "main"))
        };
        let is_program = |file: &PathBuf| {
            is_haskell(file) && (file.with_extension("stdout").exists() || defines_main(file))
        };
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        files_under(&root.join(folder)).into_iter().filter(is_program).map(Program).collect()
    }

    /// The folder that holds it.
    pub fn folder(&self) -> &Path {
        self.0.parent().unwrap()
    }

    /// The name of its file, or of its folder if the file is called `Main`.
    pub fn name(&self) -> String {
        let stem = self.0.file_stem().filter(|stem| *stem != "Main");
        stem.or(self.folder().file_name()).unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The words in the file beside it that has this extension, if there is one.
    pub fn words(&self, extension: &str) -> Vec<String> {
        let text = fs::read_to_string(self.0.with_extension(extension)).unwrap_or_default();
        text.split_whitespace().map(String::from).collect()
    }

    /// Its standard input.
    pub fn input(&self) -> Stdio {
        File::open(self.0.with_extension("stdin")).map_or(Stdio::null(), Stdio::from)
    }

    /// Runs `command` in an empty folder, with the program's arguments and input, and asserts that
    /// it prints what the program should.
    pub fn assert_output(&self, command: &mut Command) {
        let folder = tempfile::tempdir().unwrap();
        let printed =
            succeed(command.args(self.words("args")).stdin(self.input()).current_dir(&folder));
        let expected = fs::read_to_string(self.0.with_extension("stdout")).unwrap();
        for (line, (printed, expected)) in (1..).zip(printed.lines().zip(expected.lines())) {
            assert_eq!(printed, expected, "line {line} of the output of {:?}", self.0);
        }
        assert_eq!(printed, expected, "the output of {:?}", self.0);
    }
}
