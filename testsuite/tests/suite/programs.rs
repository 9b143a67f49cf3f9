use thunkwise_testsuite::{Program, for_each, succeed, thunkwise};

#[test]
fn programs_print_what_they_should_and_break_no_verdict() {
    for_each(&Program::all(), |program| {
        program.assert_output(thunkwise!("run", "--verify", &program.0, "--"));
    });
}

#[test]
fn core_of_programs_reads_back_and_passes_the_checker() {
    for_each(&Program::all(), |program| {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("program.core");
        let printed = succeed(thunkwise!("core", &program.0));
        std::fs::write(&file, &printed).unwrap();
        assert!(succeed(thunkwise!("core", &file)) == printed, "the text changed");
    });
}
