//! Parses the files named on the command line, prints their errors, and times each stage.

use std::path::Path;
use std::time::{Duration, Instant};

use thunkwise_haskell_syntax::{
    Depth, Included, Includes, LineIndex, SourceOptions, decode, lex, parse_module, prepare,
};

struct Beside<'a>(&'a Path);

impl Includes for Beside<'_> {
    fn find(&self, name: &str, from: Option<&Path>) -> Option<Included> {
        let path = from.unwrap_or(self.0).with_file_name(name);
        Some(Included { text: decode(&std::fs::read(&path).ok()?).ok()?.0, path })
    }
}

fn fastest<T>(mut stage: impl FnMut() -> T) -> Duration {
    let timed = |_| {
        let start = Instant::now();
        std::hint::black_box(stage());
        start.elapsed()
    };
    (0..5).map(timed).min().unwrap_or_default()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut lines, mut times) = (0, [Duration::ZERO; 3]);
    for file in std::env::args().skip(1) {
        let (text, _) = decode(&std::fs::read(&file)?)?;
        let prepared = prepare(
            &text,
            file.ends_with(".lhs"),
            &SourceOptions::default(),
            &Beside(Path::new(&file)),
        );
        let (program, extensions) = (prepared.program(&text), prepared.extensions);
        let index = LineIndex::new(&text);
        let parsed = parse_module(program, extensions, Depth::Full).errors;
        let parsed = parsed.iter().map(|error| (error, prepared.original_span(error.span)));
        for (error, span) in prepared.errors.iter().map(|error| (error, error.span)).chain(parsed) {
            let position = index.position(&text, span.start);
            println!("{file}:{}:{}: {}", position.line, position.column, error.message);
        }
        lines += index.line_count();
        times[0] += fastest(|| lex(program, extensions));
        times[1] += fastest(|| parse_module(program, extensions, Depth::Outline));
        times[2] += fastest(|| parse_module(program, extensions, Depth::Full));
    }
    for (stage, time) in ["tokens", "outline", "whole tree"].iter().zip(times) {
        println!(
            "{stage}: {lines} lines in {time:.1?}, {:.1} million a second",
            f64::from(lines) / time.as_secs_f64() / 1e6
        );
    }
    Ok(())
}
