//! The passes between lowering and the machine keep Core well-formed.

use thunkwise_core::check;
use thunkwise_haskell::Database;
use thunkwise_testsuite::Program;

#[test]
fn every_program_is_well_formed_as_it_is_analysed_and_as_it_runs() {
    let mut database = Database::new();
    for program in Program::all() {
        let files = database.load(&[&program.0], &Default::default()).unwrap();
        let verdicts = database.verdicts(&files, Default::default());
        assert_eq!(check(&verdicts.specialized()), Ok(()), "{program:?}");
        assert_eq!(check(&verdicts.runnable().0), Ok(()), "{program:?}");
    }
}
