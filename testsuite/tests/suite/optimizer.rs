//! The optimiser on generated programs, on whole programs and through its commands.

mod papers;
mod patterns;

use std::fs;

use serde_json::Value;
use thunkwise_rewrite::optimize::{Options, Pass};
use thunkwise_testsuite::optimization::check;
use thunkwise_testsuite::soundness::{for_generated, load};
use thunkwise_testsuite::{Program, for_each, output, path, succeed, thunkwise};

/// Tries `options` on generated programs. The variable `PROGRAMS` says on how many.
fn try_on_generated(seed: u64, options: &Options) {
    let count = std::env::var("PROGRAMS").map_or(30, |count| count.parse().unwrap());
    let mut changed = 0;
    let result = for_generated(seed, count, |generated| {
        // Their handlers tell exceptions apart.
        if !(options.imprecise_exceptions && generated.0.contains("raise")) {
            changed += u32::from(check(&load(generated)?, options)?);
        }
        Ok(())
    });
    result.unwrap_or_else(|fault| panic!("{fault}"));
    assert!(changed > 0, "{:?} changed no program", options.passes);
}

#[test]
fn each_pass_alone_and_all_together_keep_generated_programs() {
    let mut imprecise = Options::default();
    imprecise.imprecise_exceptions = true;
    let alone = Pass::ALL.iter().map(|&pass| Options::only([pass]));
    let choices: Vec<_> = (100..).zip(alone.chain([Options::default(), imprecise])).collect();
    for_each(&choices, |(seed, options)| try_on_generated(*seed, options));
}

#[test]
fn optimised_programs_print_what_they_should_and_break_no_verdict() {
    let chosen = ["huffman", "Existentials", "RankN", "Strictness", "Ordered"];
    let mut programs = Program::all();
    programs.retain(|program| chosen.contains(&program.name().as_str()));
    for_each(&programs, |program| {
        program.assert_output(thunkwise!("run", "--optimize", "--verify", &program.0, "--"));
    });
}

#[test]
fn the_explanation_has_the_notes_that_the_comments_ask_for() {
    let file = path("cases/optimizer/Explained.hs");
    let printed = succeed(thunkwise!("optimize", "--explain", "--format", "json", &file));
    let document: Value = serde_json::from_str(&printed).unwrap();
    let source = fs::read_to_string(&file).unwrap();
    let expected =
        (1..).zip(source.lines()).filter_map(|(at, it)| Some((at, it.split_once("-- note: ")?.1)));
    let expected: Vec<(u64, _)> = expected.collect();
    assert_eq!(expected.len(), 4);
    for (line, wanted) in expected {
        let notes = document["notes"].as_array().unwrap().iter().filter(|it| it["line"] == line);
        let written = |it: &Value| {
            let sign = if it["obstacle"] == true { '-' } else { '+' };
            format!("{sign} {}: {}", it["pass"].as_str().unwrap(), it["message"].as_str().unwrap())
        };
        let notes: Vec<_> = notes.map(written).collect();
        assert!(notes.iter().any(|it| it == wanted), "line {line} lacks `{wanted}`: {notes:#?}");
    }
}

#[test]
fn the_options_of_the_optimiser_are_checked() {
    let file = path("cases/optimizer/Explained.hs");
    let unknown = output(thunkwise!("optimize", "--passes", "inlining", &file));
    let idle = output(thunkwise!("run", "--skip", "inline", &file));
    for (run, complaint) in [(unknown, "inline"), (idle, "need --optimize")] {
        assert_eq!(run.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&run.stderr).contains(complaint), "{run:?}");
    }
}
