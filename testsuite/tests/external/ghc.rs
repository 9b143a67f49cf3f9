//! GHC is the judge of what the programs print, and of what `annotate` makes of them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use thunkwise_testsuite::{Program, files_under, for_each, is_haskell, succeed, thunkwise};

pub fn ghc(build: &Path) -> Command {
    let mut command = Command::new("ghc");
    command.args(["-O0", "-v0", "-w", "-outputdir"]).arg(build);
    command
}

/// Copies the files under `from` to `to`, and gives the copies that are Haskell.
pub fn copy_folder(from: &Path, to: &Path) -> Vec<PathBuf> {
    let copy = |file: PathBuf| {
        let copy = to.join(file.strip_prefix(from).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::write(&copy, fs::read(file).unwrap()).unwrap();
        copy
    };
    files_under(from).into_iter().map(copy).filter(|copy| is_haskell(copy)).collect()
}

fn assert_ghc_agrees(program: &Program, source: &Path) {
    let build = tempfile::tempdir().unwrap();
    let binary = build.path().join(source.file_stem().unwrap());
    let mut command = ghc(build.path());
    command.current_dir(source.parent().unwrap()).arg(source.file_name().unwrap());
    succeed(command.arg("-o").arg(&binary));
    program.assert_output(&mut Command::new(binary));
}

#[test]
fn expected_outputs_are_what_ghc_prints() {
    for_each(&Program::all(), |program| assert_ghc_agrees(program, &program.0));
}

#[test]
fn annotated_programs_compile_and_behave_the_same() {
    for_each(&Program::all(), |program| {
        let folder = tempfile::tempdir().unwrap();
        copy_folder(program.folder(), folder.path());
        let copy = folder.path().join(program.0.file_name().unwrap());
        succeed(thunkwise!("annotate", "--write", &copy));
        assert_ghc_agrees(program, &copy);
        succeed(thunkwise!("annotate", "--write", "--strip", &copy));
        assert!(fs::read(&copy).unwrap() == fs::read(&program.0).unwrap(), "stripping differs");
    });
}
