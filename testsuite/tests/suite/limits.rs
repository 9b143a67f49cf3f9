//! Large programs work, and those past a limit are refused by name.

use std::fs;
use std::process::Output;

use serde_json::Value;
use thunkwise_testsuite::{output, thunkwise};

fn each(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn nested(depth: usize, open: &str, inside: &str, close: &str) -> String {
    [&open.repeat(depth), inside, &close.repeat(depth)].concat()
}

fn outcome(arguments: &[&str], program: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Large.hs"), program).unwrap();
    output(thunkwise!().args(arguments).arg("Large.hs").current_dir(&folder))
}

fn assert_prints(program: &str, last_line: &str) {
    let Output { status, stdout, stderr } = outcome(&["run", "--verify"], program);
    assert!(status.success(), "{status}: {}", String::from_utf8_lossy(&stderr));
    assert_eq!(String::from_utf8_lossy(&stdout).lines().last(), Some(last_line));
}

fn assert_refused(program: &str, code: &str) {
    let outcome = outcome(&["analyze", "--format", "json"], program);
    assert_eq!(outcome.status.code(), Some(1));
    let report: Value = serde_json::from_slice(&outcome.stdout).unwrap();
    let errors =
        report["diagnostics"].as_array().unwrap().iter().filter(|it| it["severity"] == "error");
    let mut codes: Vec<_> = errors.map(|it| it["code"].as_str().unwrap()).collect();
    codes.dedup();
    assert_eq!(codes, [code]);
}

#[test]
fn a_list_of_50_000_elements_works() {
    let elements = each(50_000, ", ", |n| n.to_string());
    assert_prints(&format!("main = print (sum [{elements}])"), "1249975000");
}

#[test]
fn a_do_block_of_5_000_statements_works() {
    let statements = each(5_000, "\n", |n| match n % 3 {
        0 => "  n <- return (succ n)".to_owned(),
        1 => "  print n".to_owned(),
        _ => format!("  let spare = n + {n}"),
    });
    assert_prints(
        &format!("main = count 0\ncount :: Int -> IO ()\ncount n = do\n{statements}"),
        "1667",
    );
}

#[test]
fn a_type_of_1_000_constructors_works() {
    let constructors = each(1_000, " | ", |n| format!("C{n} Int"));
    let equations = each(1_000, "\n", |n| format!("size (C{n} n) = n + {n}"));
    let program = format!(
        "data T = {constructors} deriving (Eq, Ord, Show)\n{equations}\n\
         main = print (size (C999 1), max (C7 1) (C800 2), C1 1 == C2 1)"
    );
    assert_prints(&program, "(1000,C800 2,False)");
}

#[test]
fn nesting_works_up_to_its_limit() {
    assert_prints(&format!("main = print {}", nested(9_990, "(succ ", "0", ")")), "9990");
}

#[test]
fn nesting_is_limited() {
    for program in [
        format!("x = {}", nested(10_010, "(", "1", ")")),
        format!("x = {}", nested(100_000, "do ", "y", "")),
        format!("x = {}", nested(100_000, "[", "", "")),
        format!("x {} = 1", nested(100_000, "(Just ", "y", ")")),
        format!("type T = {}", nested(100_000, "[", "Int", "]")),
        nested(10_010, "x = y where {", "", "}"),
    ] {
        assert_refused(&program, "limit/nesting");
    }
}

#[test]
fn the_size_of_a_file_is_limited() {
    assert_refused(&"\n".repeat((32 << 20) + 1), "limit/file-size");
}

#[test]
fn the_size_of_a_tuple_is_limited() {
    let tuple = |size| {
        format!(
            "main = case ({}) of ({}last) -> print last",
            each(size, ",", |n| n.to_string()),
            "_,".repeat(size - 1)
        )
    };
    assert_prints(&tuple(62), "61");
    assert_refused(&tuple(63), "limit/tuple");
}

#[test]
fn the_size_of_a_number_is_limited() {
    assert_refused(&format!("x = {}", "9".repeat(100_001)), "limit/literal");
    assert_refused("x = 1e1000000000", "limit/literal");
}

#[test]
fn the_size_of_a_type_is_limited() {
    let doubling = each(8, "\n", |n| format!("f{} x = f{n} (f{n} x)", n + 1));
    assert_refused(&format!("f0 x = (x, x)\n{doubling}"), "limit/type");
    let synonyms = each(60, "\n", |n| format!("type T{} = (T{n}, T{n})", n + 1));
    assert_refused(&format!("type T0 = Int\n{synonyms}\nf :: T60 -> T60\nf x = x"), "limit/type");
    assert_refused(&format!("x = {}", nested(5_000, "[", "()", "]")), "limit/type");
}

#[test]
fn the_depth_of_instances_is_limited() {
    let program = "{-# LANGUAGE UndecidableInstances #-}\nclass C a where c :: a -> Int\n\
                   instance C [[a]] => C [a] where c _ = 1\nmain = print (c \"a\")";
    assert_refused(program, "limit/type");
}

#[test]
fn the_preprocessor_is_limited() {
    let doubling = each(60, "\n", |n| format!("#define M{} M{n} + M{n}", n + 1));
    let chain = each(300, "\n", |n| format!("#define M{} M{n}", n + 1));
    let own = "#include \"Large.hs\"".to_owned();
    for program in [doubling + "\nx = M60", chain + "\nx = M300", own] {
        assert_refused(&format!("{{-# LANGUAGE CPP #-}}\n{program}\n"), "limit/macro-expansion");
    }
}
