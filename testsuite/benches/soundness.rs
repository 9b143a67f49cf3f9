//! The long run of generated programs:
//! `cargo bench -p thunkwise-testsuite --bench soundness -- [COUNT]`.

use clap::Parser;
use thunkwise_testsuite::generator::Generated;
use thunkwise_testsuite::soundness::{Survey, for_generated};

#[derive(Parser)]
struct Arguments {
    /// How many programs to check.
    #[arg(default_value_t = 200_000, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    /// Chooses the programs.
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Prints the programs instead of checking them.
    #[arg(long)]
    show: bool,
    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() {
    let Arguments { count, seed, show, .. } = Arguments::parse();
    if show {
        let print = |program: &Generated| {
            println!("{program:?}");
            Ok(())
        };
        return for_generated(seed, count, print).unwrap();
    }
    println!("{}", Survey::of(count, seed));
}
