//! The example programs of Debian's `hugs` package, which nobody here wrote.

use std::fs;
use std::path::Path;

use thunkwise_testsuite::{for_each, succeed, thunkwise};

use crate::ghc::{copy_folder, ghc};

const EXAMPLES: &str = "/usr/share/doc/hugs/examples";
const OLD_LIBRARIES: &str = "-i/usr/lib/hugs/oldlib";

/// GHC 9.0 does not accept these either.
const OUTDATED: [&str; 4] = ["Demos.hs", "Examples.hs", "Stack.hs", "prolog/Main.hs"];

/// The Haskell 98 modules that the examples import, and what stands for them in GHC.
const ALIASES: [(&str, &[&str]); 5] = [
    ("Array", &["Data.Array"]),
    ("Char", &["Data.Char"]),
    ("IO", &["System.IO"]),
    ("List", &["Data.List"]),
    ("System", &["System.Environment", "System.Exit"]),
];

fn write_aliases(folder: &Path) {
    for (alias, modules) in ALIASES {
        let imports: String = modules.iter().map(|it| format!("import {it} as Whole\n")).collect();
        let text = format!("module {alias} (module Whole) where\n{imports}");
        fs::write(folder.join(format!("{alias}.hs")), text).unwrap();
    }
}

#[test]
fn examples_are_annotated_and_still_compile() {
    let (folder, aliases) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    write_aliases(aliases.path());
    let mut examples = copy_folder(Path::new(EXAMPLES), folder.path());
    examples.retain(|example| !OUTDATED.iter().any(|outdated| example.ends_with(outdated)));
    assert_eq!(examples.len(), 24);
    for_each(&examples, |example| {
        let original = fs::read(example).unwrap();
        succeed(thunkwise!("annotate", "--write", OLD_LIBRARIES, example));
        let annotated = fs::read(example).unwrap();
        assert!(String::from_utf8_lossy(&annotated).contains("-- {usage: "));

        let build = tempfile::tempdir().unwrap();
        let mut command = ghc(build.path());
        command.current_dir(example.parent().unwrap()).args(["-fno-code", "-XHaskell98"]);
        succeed(
            command.arg(format!("-i{}", aliases.path().display())).arg(OLD_LIBRARIES).arg(example),
        );

        succeed(thunkwise!("annotate", "--write", OLD_LIBRARIES, example));
        assert!(fs::read(example).unwrap() == annotated, "annotating twice differs");
        succeed(thunkwise!("annotate", "--write", "--strip", example));
        assert!(fs::read(example).unwrap() == original, "stripping differs");
    });
}
