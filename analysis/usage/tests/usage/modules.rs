//! Separate compilation.

use thunkwise_analysis::core::text::{self, Parsed};
use thunkwise_analysis::core::{Builder, Definition, Definitions, Program, Type, Usage};
use thunkwise_analysis::{
    Analysis, Boundary, Imports, ModuleError, ModuleSummary, Options, StepKind, SummaryError,
    analyze, analyze_module,
};

const LIBRARY: &str = include_str!("samples/library.core");
const IMPORTER: &str = include_str!("samples/importer.core");
const VERSION_1: &str = include_str!("samples/version1.summary");

const EXPECTED: [(&str, Usage); 8] = [
    ("element", Usage::Many),
    ("list", Usage::Once),
    ("left", Usage::Once),
    ("right", Usage::Never),
    ("copied", Usage::Many),
    ("argument", Usage::Once),
    ("inner", Usage::Many),
    ("asked", Usage::Many),
];

fn summarize(source: &str) -> ModuleSummary {
    let program = text::parse(source).unwrap().program;
    analyze(&program).unwrap().module_summary(&program)
}

fn importing(program: &Program, summary: &ModuleSummary) -> Result<Analysis, ModuleError> {
    let mut imports = Imports::new();
    imports.add(summary.clone());
    analyze_module(program, &imports, &Options::default())
}

/// `source`, with the stand-ins and data types of `summary` that its text needs.
fn with_stand_ins(summary: &ModuleSummary, source: &str) -> Parsed {
    text::parse(&(text::print(summary.declarations()) + source)).unwrap()
}

/// Only `main`, with no word of what it imports.
fn bare(parsed: &Parsed) -> Program {
    let mut program = Program::new();
    program.define(parsed.program.definition("main".into()).unwrap());
    program.entry = Some("main".into());
    program
}

fn usages(parsed: &Parsed, analysis: &Analysis) -> [(&'static str, Usage); 8] {
    EXPECTED.map(|(name, _)| (name, analysis.binding(parsed.binder(name).unwrap()).unwrap().usage))
}

/// Puts a right checksum on an edited file.
fn resealed(file: &str) -> String {
    let body = file.splitn(3, '\n').last().unwrap();
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    let checksum = body.bytes().fold(0xcbf2_9ce4_8422_2325, step);
    format!("thunkwise summary 1\nchecksum {checksum:016x}\n{body}")
}

#[test]
fn an_importer_gets_the_verdicts_of_the_whole_program() {
    let whole = text::parse(&format!("{LIBRARY}{IMPORTER}")).unwrap();
    assert_eq!(usages(&whole, &analyze(&whole.program).unwrap()), EXPECTED);
    let summary = ModuleSummary::from_bytes(summarize(LIBRARY).to_text()).unwrap();
    assert_eq!(summary, summarize(LIBRARY));
    let parsed = with_stand_ins(&summary, IMPORTER);
    for program in [parsed.program.clone(), bare(&parsed)] {
        assert_eq!(usages(&parsed, &importing(&program, &summary).unwrap()), EXPECTED);
    }
    let unaided = usages(&parsed, &analyze(&parsed.program).unwrap());
    assert_eq!(unaided.map(|it| it.1), [Usage::Many; 8]);
}

#[test]
fn a_file_of_version_1_gives_the_same_verdicts() {
    let summary = ModuleSummary::from_bytes(VERSION_1).unwrap();
    let parsed = with_stand_ins(&summary, IMPORTER);
    assert_eq!(usages(&parsed, &importing(&bare(&parsed), &summary).unwrap()), EXPECTED);
}

#[test]
fn only_exports_are_summarised_and_their_constants_are_shared() {
    let (parsed, summary) = (text::parse(LIBRARY).unwrap(), summarize(LIBRARY));
    assert_eq!(summary.exports().count(), 9);
    assert!(!summary.to_text().contains("private") && !summary.to_text().contains("Hidden"));
    let analysis = analyze(&parsed.program).unwrap();
    for name in ["field", "table", "constant"] {
        assert_eq!(analysis.binding(parsed.binder(name).unwrap()).unwrap().usage, Usage::Many);
    }
    let importer = with_stand_ins(&summary, IMPORTER);
    let analysis = importing(&importer.program, &summary).unwrap();
    assert_eq!(analysis.binding(importer.binder("constant").unwrap()), None);
    assert_eq!(summarize("def main : Int = 1").exports().count(), 0);
}

#[test]
fn summaries_pass_through_a_chain_of_modules() {
    let library = summarize(LIBRARY);
    let source = "export total def total : List Int -> Int = \\xs -> sum xs";
    let mut middle = Program::new();
    middle.define(with_stand_ins(&library, source).program.definition("total".into()).unwrap());
    let summary = importing(&middle, &library).unwrap().module_summary(&middle);
    let parsed = with_stand_ins(&summary, "def main : Int = let x = 1 + 2 in total (Cons x Nil)");
    let analysis = importing(&bare(&parsed), &summary).unwrap();
    assert_eq!(analysis.binding(parsed.binder("x").unwrap()).unwrap().usage, Usage::Once);
}

#[test]
fn a_reason_names_the_import() {
    let summary = summarize(LIBRARY);
    let parsed = with_stand_ins(&summary, IMPORTER);
    let program = bare(&parsed);
    let analysis = importing(&program, &summary).unwrap();
    let reason = analysis.reason(&program, parsed.binder("copied").unwrap()).unwrap();
    let last = reason.steps.last().unwrap();
    assert_eq!(last.kind, StepKind::Boundary(Boundary::Import));
    assert_eq!(last.subject.unwrap().0, "dup");
}

#[test]
fn a_changed_type_makes_a_summary_stale() {
    let call = "def main : Int = let! _ = size in 1";
    let cases = [
        ("data T = A Int | B", "data T = B | A Int", "T", "the data type `T` has changed"),
        ("data T = T U data U = U Int", "data T = T U data U = U", "T", "the data type `U`"),
        ("", "data T = T Int", "%T", "laid out differently"),
        ("data T = T Int", "data T = T Int", "Int", "its type was `T -> Int`"),
    ];
    for (before, after, argument, expected) in cases {
        let summary = summarize(&format!("{before} def size : %T -> Int = \\t -> 0"));
        let ty = format!("{argument} -> Int");
        let source = format!("{after} def size : {ty} = opaque @({ty}) {call}");
        let error = importing(&text::parse(&source).unwrap().program, &summary).unwrap_err();
        assert!(matches!(error, ModuleError::Stale { import, .. } if import == "size"));
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn renaming_type_variables_changes_nothing() {
    let summary = summarize("data T a = T a def size : forall a. T a -> Int = /\\b -> \\t -> 0");
    let source = "data T c = T c def size : forall d. T d -> Int = opaque @(forall d. T d -> Int)
                  def main : Int = let x = 1 + 2 in size @Int (T x)";
    let parsed = text::parse(source).unwrap();
    let analysis = importing(&parsed.program, &summary).unwrap();
    assert_eq!(analysis.binding(parsed.binder("x").unwrap()).unwrap().usage, Usage::Never);
}

#[test]
fn any_name_survives_the_file() {
    let mut program = Program::new();
    for name in ["", "main", "usage 1", "a\nb`c\\", "λ", "M.++", "x#2", "_"] {
        let mut builder = Builder::new();
        let root = builder.opaque([], Type::data(name, []));
        program.define(Definition::new(name, Type::data(name, []), builder.finish(root)));
    }
    let summary = analyze(&program).unwrap().module_summary(&program);
    assert_eq!(ModuleSummary::from_bytes(summary.to_text()), Ok(summary));
}

#[test]
fn every_cut_and_every_changed_byte_is_noticed() {
    for position in 0..VERSION_1.len() {
        assert!(ModuleSummary::from_bytes(&VERSION_1.as_bytes()[..position]).is_err());
        for bit in [1, 0x20, 0x80] {
            let mut bytes = VERSION_1.as_bytes().to_vec();
            bytes[position] ^= bit;
            assert!(ModuleSummary::from_bytes(bytes).is_err(), "byte {position}");
        }
    }
}

#[test]
fn a_newer_or_foreign_file_says_so() {
    let error = ModuleSummary::from_bytes("thunkwise summary 2\nanything").unwrap_err();
    assert_eq!(error, SummaryError::Newer(2));
    assert!(error.to_string().contains("reads up to version 1"));
    assert_eq!(ModuleSummary::from_bytes(LIBRARY), Err(SummaryError::NotASummary));
}

#[test]
fn indices_are_checked_even_under_a_right_checksum() {
    let program = bare(&with_stand_ins(&summarize(LIBRARY), IMPORTER));
    let (start, end) = VERSION_1.split_once("\ncore 1").unwrap();
    for line in ["  9999 >= many", "  4 >= none 9999", "  0 >= many", "  4 >= none 4"] {
        let file = resealed(&format!("{start}\n{line}\ncore 1{end}"));
        let error = importing(&program, &ModuleSummary::from_bytes(file).unwrap()).unwrap_err();
        assert!(error.to_string().contains("names an annotation"), "{line}: {error}");
    }
    for line in ["  4 >= lots", "  -1 >= many", "usage 0 0", "usage 99999999999 0", "nonsense"] {
        let file = resealed(&format!("{start}\n{line}\ncore 1{end}"));
        assert!(matches!(ModuleSummary::from_bytes(file), Err(SummaryError::Damaged(_))), "{line}");
    }
}
