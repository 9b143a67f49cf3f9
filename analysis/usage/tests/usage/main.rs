//! Runs the programs in `tests/cases`, whose comments say what to expect.

mod host;
mod modules;
mod untyped;

use std::path::Path;

use thunkwise_analysis::core::text::{self, Parsed};
use thunkwise_analysis::core::{Usage, Verdict};
use thunkwise_analysis::{Analysis, Options, StepKind, analyze, analyze_with, usage_type};

fn cases() -> Vec<(String, String, Parsed)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let load = |entry: std::io::Result<std::fs::DirEntry>| {
        let path = entry.unwrap().path();
        let source = std::fs::read_to_string(&path).unwrap();
        let parsed = text::parse(&source).unwrap_or_else(|errors| panic!("{path:?}: {errors:?}"));
        (path.display().to_string(), source, parsed)
    };
    std::fs::read_dir(folder).unwrap().map(load).collect()
}

fn word(verdict: Verdict) -> &'static str {
    if verdict == Verdict::ONCE { "drags" } else { verdict.usage.as_str() }
}

fn verdict_on(
    source: &str,
    parsed: &Parsed,
    analysis: &Analysis,
    line: usize,
    name: &str,
) -> Option<Verdict> {
    parsed.sites().find_map(|(tag, site)| {
        let is_here = source[..site.span.start].matches('\n').count() == line;
        analysis.binding(tag).filter(|_| is_here && source[site.span.clone()] == *name)
    })
}

#[test]
fn verdicts_are_as_the_comments_say() {
    let (mut checked, mut wrong) = (0, Vec::new());
    for (path, source, parsed) in cases() {
        let analysis = analyze(&parsed.program).unwrap_or_else(|error| panic!("{path}: {error}"));
        for (line, text) in source.lines().enumerate() {
            let Some((_, expectations)) = text.split_once("-- expect ") else { continue };
            for (name, expected) in expectations.split(", ").filter_map(|it| it.split_once(' ')) {
                let found = verdict_on(&source, &parsed, &analysis, line, name).map(word);
                checked += 1;
                if found != Some(expected) {
                    wrong.push(format!("{path}:{}: {name} is {found:?}, not {expected}", line + 1));
                }
            }
        }
    }
    assert!(checked > 40 && wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_feature_only_sharpens_verdicts() {
    let switches: [fn(&mut Options); 2] = [|it| it.subtyping = false, |it| it.polymorphism = false];
    for switch in switches {
        let (mut options, mut lost) = (Options::default(), 0);
        switch(&mut options);
        for (path, _, parsed) in cases() {
            let weaker = analyze_with(&parsed.program, &options).unwrap();
            for (tag, verdict) in analyze(&parsed.program).unwrap().bindings() {
                let weak = weaker.binding(tag).unwrap().usage;
                assert!(weak >= verdict.usage, "{path}: {:?} under {options:?}", parsed.site(tag));
                lost += usize::from(weak > verdict.usage);
            }
        }
        assert!(lost > 0, "{options:?} made no difference");
    }
}

#[test]
fn every_reason_ends_in_uses_or_a_boundary() {
    for (path, _, parsed) in cases() {
        let analysis = analyze(&parsed.program).unwrap();
        let mut explainer = analysis.explainer(&parsed.program);
        for (tag, verdict) in analysis.bindings() {
            let steps = explainer.reason(tag).unwrap().steps;
            let kinds: Vec<_> = steps.iter().map(|step| step.kind).collect();
            let ends_well = matches!(
                (verdict.usage, &kinds[..]),
                (Usage::Never, [])
                    | (Usage::Once, [.., StepKind::OnlyUse])
                    | (Usage::Many, [.., StepKind::FirstUse, StepKind::SecondUse])
                    | (Usage::Once | Usage::Many, [.., StepKind::Boundary(_)])
            );
            assert!(ends_well, "{path}: {:?}: {steps:?}", parsed.site(tag));
        }
    }
}

#[test]
fn a_captured_variable_is_explained_by_the_two_calls() {
    let source = "def main : Int = let x = 1 + 2 in let f = \\(y : Int) -> x + y in f 1 + f 2";
    let parsed = text::parse(source).unwrap();
    let reason =
        analyze(&parsed.program).unwrap().reason(&parsed.program, parsed.binder("x").unwrap());
    let steps = reason.unwrap().steps;
    let uses: Vec<_> = steps.iter().map(|it| parsed.site(it.tag).unwrap().span.start).collect();
    assert_eq!(uses[uses.len() - 2..], [source.find("f 1").unwrap(), source.find("f 2").unwrap()]);
}

#[test]
fn usage_types_show_what_depends_on_the_caller() {
    let parsed = text::parse(include_str!("../cases/data.core")).unwrap();
    let of = |name: &str| usage_type(&parsed.program, name.into()).unwrap();
    assert_eq!(of("sum"), "once (List Int){Cons.1: once, Cons.2: once} -> Int");
    assert_eq!(of("dup"), "many a -> Pair a a");
    assert_eq!(
        of("map"),
        "many (u a -many-> b) -> once (List a){Cons.1: u, Cons.2: once} -> List b"
    );
}

#[test]
fn an_ill_formed_program_is_refused_by_name() {
    let parsed = text::parse("def main : Bool = 1").unwrap();
    assert_eq!(analyze(&parsed.program).unwrap_err().faults[0].definition, "main");
}

#[test]
fn results_can_be_shared_between_threads() {
    let parsed = text::parse("def main : Int = 1").unwrap();
    let analysis = analyze(&parsed.program).unwrap();
    let count = std::thread::scope(|scope| scope.spawn(|| analysis.bindings().count()).join());
    assert_eq!(count.unwrap(), 1);
}
