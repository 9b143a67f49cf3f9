//! The GHC plugin: `thunkwise ghc` and `--via-ghc`.

use std::fs;
use std::path::Path;
use std::process::Command;

use thunkwise_testsuite::ghc_counts::{self, COUNTED, Counts};
use thunkwise_testsuite::{Program, for_each, output, path, succeed, thunkwise};

use crate::ghc::copy_folder;

fn thunkwise(arguments: &[&str]) -> Command {
    let mut command = thunkwise!();
    command.args(arguments).env("THUNKWISE_CACHE", env!("CARGO_TARGET_TMPDIR"));
    command
}

fn sample(name: &str) -> Program {
    Program(path("tests/external/plugin").join(name))
}

/// Runs `command`, which must succeed without a warning from the plugin.
fn compile(command: &mut Command) {
    let result = output(command);
    let complaints = String::from_utf8_lossy(&result.stderr);
    assert!(result.status.success() && !complaints.contains("thunkwise: warning"), "{complaints}");
}

fn counts_in(folder: &Path, mut compiler: Command, program: &Program) -> Counts {
    compile(ghc_counts::arguments(&mut compiler, program, folder).args(COUNTED));
    Counts::of(program, folder, folder)
}

fn counts(compiler: Command, program: &Program) -> Counts {
    counts_in(tempfile::tempdir().unwrap().path(), compiler, program)
}

fn plain(program: &Program) -> Counts {
    counts(Command::new("ghc"), program)
}

#[track_caller]
fn assert_sound(marked: &Counts, plain: &Counts) {
    assert_eq!(String::from_utf8_lossy(&marked.printed), String::from_utf8_lossy(&plain.printed));
    assert_eq!((marked.status, marked.faults(plain)), (Some(0), vec![]));
}

#[test]
fn the_projects_programs_do_no_more_work() {
    let programs = ["paper", "realistic"].map(|it| Program::under(&path("programs").join(it)));
    for_each(&programs.into_iter().flatten().collect::<Vec<_>>(), |program| {
        assert_sound(&counts(thunkwise(&["ghc"]), program), &plain(program));
    });
}

#[test]
fn no_thunk_is_evaluated_twice_but_by_a_wrong_mark() {
    let program = sample("Hazards.hs");
    let plain = plain(&program);
    for mode in [&["ghc"][..], &["ghc", "--whole-program"]] {
        let marked = counts(thunkwise(mode), &program);
        assert_sound(&marked, &plain);
        assert!(marked.single_entries > plain.single_entries);
    }
}

#[test]
fn the_checks_notice_a_wrong_mark() {
    let program = sample("modules/Main.hs");
    let wrong = thunkwise(&["ghc", "-fplugin-opt=Thunkwise.Plugin:force-wrong-marks"]);
    let faults = counts(wrong, &program).faults(&plain(&program));
    assert!(faults.starts_with(&["more calls", "more allocation"]), "{faults:?}");
}

#[test]
fn the_models_describe_base() {
    let (program, folder) = (sample("Models.hs"), tempfile::tempdir().unwrap());
    let compiler = thunkwise(&["ghc", "-ddump-simpl", "-ddump-to-file"]);
    let (marked, plain) = (counts_in(folder.path(), compiler, &program), plain(&program));
    assert_sound(&marked, &plain);
    assert!(marked.share() > 0.9, "{}", marked.share());

    let core = fs::read_to_string(folder.path().join("Models.dump-simpl")).unwrap();
    let models = fs::read_to_string(path("../frontend/ghc/src/base.core")).unwrap();
    let names = models.lines().filter_map(|it| it.strip_prefix("def `")?.split(['`', ':']).nth(1));
    // GHC prints a name that is in scope without its module.
    let is_called = |name: &&str| {
        core.split_whitespace().map(|word| word.trim_start_matches('(')).any(|word| {
            word == *name || name.strip_suffix(word).is_some_and(|module| module.ends_with('.'))
        })
    };
    assert_eq!(names.filter(|name| !is_called(name)).collect::<Vec<_>>(), [""; 0], "not called");
}

#[test]
fn importers_use_summaries_and_follow_their_changes() {
    let (source, build) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    copy_folder(sample("modules/Main.hs").folder(), source.path());
    let program = Program(source.path().join("Main.hs"));
    let (plain_before, separate) = (plain(&program), thunkwise(&["ghc"]));
    let whole = counts_in(build.path(), thunkwise(&["ghc", "--whole-program"]), &program);
    let separate = counts_in(build.path(), separate, &program);
    assert_sound(&separate, &plain_before);
    assert_sound(&whole, &plain_before);
    assert_eq!([&plain_before, &separate, &whole].map(|it| it.single_entries), [0, 2000, 4000]);

    // GHC's own view of `consume` stays as it was.
    let (file, twice) = (source.path().join("Consume.hs"), "x + consume xs + length xs");
    fs::write(&file, fs::read_to_string(&file).unwrap().replace("x + consume xs", twice)).unwrap();
    assert_sound(&counts_in(build.path(), thunkwise(&["ghc"]), &program), &plain(&program));
}

#[test]
fn summaries_pass_between_runs_of_ghc() {
    let (program, build) = (sample("modules/Main.hs"), tempfile::tempdir().unwrap());
    let run = |arguments: &[&str]| {
        let mut command = thunkwise(&["ghc", "-O", "-ticky", "-rtsopts", "-outputdir", "."]);
        compile(command.args(arguments).current_dir(&build));
    };
    for module in ["Consume.hs", "Produce.hs", "Main.hs"] {
        run(&["-c", program.folder().join(module).to_str().unwrap()]);
    }
    run(&["Consume.o", "Produce.o", "Main.o", "-o", "program"]);
    assert_eq!(Counts::of(&program, build.path(), build.path()).single_entries, 2000);
}

#[test]
fn a_cabal_package_is_optimised_and_analysed() {
    let folder = tempfile::tempdir().unwrap();
    copy_folder(&sample("package").0, folder.path());
    let flags = succeed(&mut thunkwise(&["ghc", "--whole-program", "--print-flags"]));
    let options =
        format!("--ghc-options={} -dcore-lint -ddump-stg-final -ddump-to-file", flags.trim());
    // An empty configuration names no package server.
    fs::write(folder.path().join("config"), "").unwrap();
    let arguments = ["--config-file=config", "build", "all", &options];
    compile(Command::new("cabal").args(arguments).current_dir(&folder));
    let built = thunkwise_testsuite::files_under(&folder.path().join("dist-newstyle"));
    let file = |name| built.iter().find(|it| it.ends_with(name)).unwrap();
    assert_eq!(succeed(&mut Command::new(file("shapes/shapes"))), "340850\n");
    assert!(fs::read_to_string(file("Spiral.dump-stg-final")).unwrap().contains("\\s []"));

    let report =
        succeed(thunkwise(&["analyze", "--via-ghc", "--format=json"]).current_dir(&folder));
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    let binding = |name: &str| {
        let mut all = report["bindings"].as_array().unwrap().iter();
        let it = all.find(|it| it["name"] == name).unwrap();
        ["file", "line", "column", "kind", "usage"].map(|field| it[field].to_string()).join(" ")
    };
    assert_eq!(binding("side"), r#""src/Shapes/Area.hs" 7 10 "pattern" "many""#);
    assert_eq!(binding("width"), r#""src/Shapes/Area.hs" 8 13 "pattern" "once""#);
    assert_eq!(binding("rest"), r#""app/Spiral.hs" 10 5 "let" "once""#);
}

#[test]
fn gadts_type_families_and_text_are_optimised_and_analysed() {
    let program = sample("Features.hs");
    let (marked, plain) = (counts(thunkwise(&["ghc"]), &program), plain(&program));
    assert_sound(&marked, &plain);
    assert!(marked.single_entries > plain.single_entries);
    succeed(thunkwise(&["check", "--via-ghc"]).arg(&program.0));
    let report = succeed(thunkwise(&["analyze", "--via-ghc"]).arg(&program.0));
    let verdict = |kind: &str, start: &str| {
        let is_it =
            |line: &&str| line.split_once(kind).is_some_and(|it| it.1.trim().starts_with(start));
        report.lines().find(is_it).map(|line| line.rsplit("  ").next().unwrap_or_default())
    };
    assert!(
        verdict(" thunk ", "map (").is_some_and(|it| it.ends_with("update avoidable")),
        "{report}"
    );
    assert!(verdict(" lambda ", "\\k").is_some(), "{report}");
    assert_eq!(verdict(" thunk ", "Literal 1"), None, "a constructor application is no thunk");
}

#[test]
fn ghcs_errors_are_diagnostics() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Good.hs"), "module Good where\nhalf x = x `div` 2\n").unwrap();
    fs::write(folder.path().join("Bad.hs"), "module Bad where\nwrong = not 'x'\n").unwrap();
    let result = output(thunkwise(&["analyze", "--via-ghc", "--format=json"]).current_dir(&folder));
    let report: serde_json::Value = serde_json::from_slice(&result.stdout).unwrap();
    assert_eq!(result.status.code(), Some(1));
    let fault = &report["diagnostics"][0];
    let fields = ["code", "file", "line", "column"].map(|field| fault[field].to_string());
    assert_eq!(fields.join(" "), r#""ghc/error" "Bad.hs" 2 13"#);
    assert_eq!(report["bindings"][0]["name"], "half");
}

#[cfg(unix)]
#[test]
fn an_untested_or_missing_compiler_is_named() {
    use std::os::unix::fs::PermissionsExt;
    let folder = tempfile::tempdir().unwrap();
    let ghc = folder.path().join("ghc");
    let complaint = || {
        let result = output(thunkwise(&["ghc", "Main.hs"]).env("THUNKWISE_GHC", &ghc));
        assert_eq!(result.status.code(), Some(1));
        String::from_utf8(result.stderr).unwrap()
    };
    assert!(complaint().contains("install GHC 9.0.2"));
    fs::write(&ghc, "#!/bin/sh\necho '[(\"Project version\",\"9.14.1\")]'\n").unwrap();
    fs::set_permissions(&ghc, fs::Permissions::from_mode(0o755)).unwrap();
    assert!(complaint().contains("GHC 9.14.1 is untested"));
}
