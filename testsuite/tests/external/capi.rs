//! The C interface, from a C program under valgrind.

use std::path::PathBuf;
use std::process::Command;

use thunkwise_testsuite::{path, succeed};

/// Builds the static and the shared library, and gives their paths.
fn libraries() -> Vec<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--locked", "-p", "thunkwise-capi", "--message-format=json"]);
    let messages = succeed(cargo.current_dir(path("..")));
    let messages = messages.lines().map(|line| serde_json::from_str(line).unwrap());
    let mut artifacts = messages.filter(|it: &serde_json::Value| it["filenames"].is_array());
    let artifact = artifacts.find(|it| it["target"]["name"] == "thunkwise_capi").unwrap();
    serde_json::from_value(artifact["filenames"].clone()).unwrap()
}

#[test]
fn a_host_in_c_runs_without_memory_errors_or_leaks() {
    let (libraries, folder) = (libraries(), tempfile::tempdir().unwrap());
    assert_eq!(libraries.len(), 2);
    for library in libraries {
        let host = folder.path().join("host");
        let mut cc = Command::new("cc");
        cc.args([
            "-std=c99",
            "-pedantic",
            "-Wall",
            "-Wextra",
            "-Werror",
            "-Iinclude",
            "tests/host.c",
        ]);
        cc.arg(library).args(["-lpthread", "-ldl", "-lm", "-o"]).arg(&host);
        succeed(cc.current_dir(path("../analysis/capi")));

        // Interned names stay until the process ends, some of them behind interior pointers.
        let mut valgrind = Command::new("valgrind");
        valgrind.args(["-q", "--error-exitcode=9", "--leak-check=full"]);
        valgrind.args(["--errors-for-leak-kinds=definite,indirect"]);
        assert!(succeed(valgrind.arg(&host)).contains("works from C"));
    }
}

#[test]
fn the_header_is_also_cpp() {
    let header = path("../analysis/capi/include/thunkwise.h");
    succeed(Command::new("c++").args(["-fsyntax-only", "-Wall", "-Werror", "-xc++"]).arg(header));
}
