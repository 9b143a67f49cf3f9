//! An interpreter for a small, lazy, untyped configuration language. It skips the update of every
//! thunk that the analysis proves is used at most once, and prints how many it saved.
//!
//! ```text
//! cargo run -p thunkwise-analysis --example settings [FILE]
//! ```

mod evaluate;
mod syntax;
#[cfg(test)]
mod tests;
mod translate;

use std::process::ExitCode;

use evaluate::Interpreter;

const SAMPLE: &str = include_str!("cluster.settings");
const MOST_STEPS: usize = 500_000;

/// The value of a program as text, and a line about its updates.
fn run(source: &str, steps: usize) -> Result<String, String> {
    let term = syntax::parse(source)?;
    let analysis = translate::analyze(&term)?;
    let mut interpreter = Interpreter::new(&analysis, steps);
    let value = interpreter.print(&term)?;
    Ok(format!("{value}\nsaved {} of {} updates", interpreter.saved, interpreter.entered))
}

fn main() -> ExitCode {
    let source = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read_to_string(&path).map_err(|error| format!("{path:?}: {error}")),
        None => Ok(SAMPLE.into()),
    };
    match source.and_then(|source| run(&source, MOST_STEPS)) {
        Ok(output) => println!("{output}"),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
