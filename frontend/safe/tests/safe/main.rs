//! Tests of the Safe frontend. A `.safe` file here holds many programs, with a blank line between
//! them, and each is completed by `common.safe`.

mod generated;
mod resources;

use thunkwise_haskell::Diagnostic;
use thunkwise_safe::{Code, Fault, Limits, Module, Run, RunError};

fn module() -> Module {
    Module::new("test.safe".as_ref(), "")
}

fn load(module: &mut Module, text: &str) {
    module.set_text(&format!("{text}\n\n{}", include_str!("common.safe")));
    assert_eq!(thunkwise_core::check(&module.core()), Ok(()), "the Core of\n{text}");
}

/// The outcome on which the virtual machine and the semantics agree, as the paper's Theorem 1 says.
fn run(module: &Module, text: &str) -> Result<Run, RunError> {
    let program =
        module.program().unwrap_or_else(|| panic!("{:?} in\n{text}", module.diagnostics()));
    let outcome = Code::new(program).run(Limits::default());
    assert_eq!(outcome, program.evaluate(Limits::default()), "machine and semantics on\n{text}");
    outcome
}

fn line_of(text: &str, diagnostic: &Diagnostic) -> usize {
    text.bytes().take(diagnostic.location.span.start as usize).filter(|&it| it == b'\n').count()
}

fn assert_errors_as_marked(module: &Module, text: &str) {
    let marked =
        text.lines().enumerate().filter_map(|(at, it)| Some((at, it.split_once("-- error: ")?.1)));
    let mut found: Vec<_> =
        module.diagnostics().iter().map(|it| (line_of(text, it), it.code)).collect();
    found.dedup();
    assert_eq!(found, marked.collect::<Vec<_>>(), "{:?} in\n{text}", module.diagnostics());
}

#[test]
fn safe_programs_are_accepted_and_print_their_values() {
    let mut module = module();
    for text in include_str!("accepted.safe").split("\n\n") {
        load(&mut module, text);
        assert_errors_as_marked(&module, text);
        let expected = text.split_once("-- prints: ").unwrap().1.trim_end();
        assert_eq!(run(&module, text).unwrap().value, expected);
    }
}

#[test]
fn unsafe_programs_are_refused_and_do_meet_a_dangling_pointer() {
    let mut module = module();
    for text in include_str!("unsafe.safe").split("\n\n") {
        load(&mut module, text);
        assert_errors_as_marked(&module, text);
        assert_eq!(run(&module, text).map_err(|it| it.fault), Err(Fault::Dangling), "{text}");
    }
}

#[test]
fn ill_formed_programs_are_refused() {
    let mut module = module();
    for text in include_str!("ill_formed.safe").split("\n\n") {
        load(&mut module, text);
        assert_errors_as_marked(&module, text);
    }
}

#[test]
fn a_refusal_shows_the_destruction_the_alias_and_the_later_use() {
    let text = "main = let xs = [1]; ys = 0 : xs in lengthD xs + length ys";
    let module =
        Module::new("test.safe".as_ref(), &format!("{text}\nlengthD (_:_)! = 0\nlength [] = 0"));
    let [refusal] = module.diagnostics() else { panic!("{:?}", module.diagnostics()) };
    let places = [&refusal.labels[0].location, &refusal.labels[2].location, &refusal.location];
    let rests = places.map(|it| &text[it.span.start as usize..]);
    assert_eq!(rests, ["lengthD xs + length ys", "ys = 0 : xs in lengthD xs + length ys", "ys"]);
}

#[test]
fn only_a_match_whose_cell_is_dead_could_destroy_it() {
    let text = "size [] = 0\nsize (_:xs) = 1 + size xs\n\
                total xs = case xs of { [] -> 0; y : ys -> y + total ys }\n\
                main = let xs = [1] in size xs + total xs";
    let module = Module::new("test.safe".as_ref(), text);
    let lines: Vec<_> = module.suggestions().iter().map(|it| line_of(text, it)).collect();
    assert_eq!(lines, [2]);
}
