//! The language server, driven by a real editor.

use std::fs;
use std::process::{Command, Stdio};

use thunkwise_testsuite::{path, succeed};

#[test]
fn an_edit_in_neovim_changes_the_verdict() {
    let folder = tempfile::tempdir().unwrap();
    let (file, saved) = (folder.path().join("two words.hs"), include_str!("neovim/Edited.hs"));
    fs::write(&file, saved).unwrap();
    let mut command = Command::new("nvim");
    command.args(["--headless", "--clean", "-n"]).arg(&file);
    command.arg("-S").arg(path("tests/external/neovim/edit.lua")).stdin(Stdio::null());
    for variable in ["XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"] {
        command.env(variable, folder.path());
    }
    let seen = succeed(command.env("THUNKWISE", env!("CARGO_BIN_EXE_thunkwise-under-test")));
    let expected = [
        "hint: once",
        "hint: many",
        "hover: `x` may be used many times",
        "diagnostic: `x` is expected to be once, but it is many",
    ];
    assert_eq!(seen.lines().collect::<Vec<_>>(), expected);
    assert_eq!(fs::read_to_string(file).unwrap(), saved);
}
