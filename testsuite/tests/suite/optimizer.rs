//! The optimiser on generated programs and on the examples of the papers.

use thunkwise_rewrite::optimize::{Options, Pass};
use thunkwise_testsuite::for_each;
use thunkwise_testsuite::optimization::check;
use thunkwise_testsuite::soundness::{for_generated, load};

/// How many programs each choice of passes is tried on. The variable `PROGRAMS` asks for more.
fn programs() -> u32 {
    std::env::var("PROGRAMS").map_or(30, |count| count.parse().unwrap())
}

#[test]
fn each_pass_alone_and_all_together_keep_generated_programs() {
    let alone = Pass::ALL.iter().map(|&pass| Options::only([pass]));
    let choices: Vec<_> = (100..).zip(alone.chain([Options::default()])).collect();
    for_each(&choices, |(seed, options)| {
        let mut changed = 0;
        let result = for_generated(*seed, programs(), |generated| {
            changed += u32::from(check(&load(generated)?, options)?);
            Ok(())
        });
        result.unwrap_or_else(|fault| panic!("{fault}"));
        assert!(changed > 0, "{:?} changed no program", options.passes);
    });
}
