//! Primitives on numbers, characters and text.

use thunkwise_core::{Primitive, Type};
use thunkwise_machine::{Evaluator, Outcome};

use crate::run;

/// How `term` ends, which must be the same on both evaluators.
fn outcome(ty: &str, term: &str) -> Outcome {
    let source = format!("def main : {ty} = {term}");
    let [fast, reference] = [Evaluator::Virtual, Evaluator::Reference]
        .map(|evaluator| run(&source, |it| (it.evaluator, it.nursery) = (evaluator, 0)).outcome);
    assert_eq!(fast, reference, "{term}");
    fast
}

#[test]
fn results_are_those_of_haskell() {
    for (ty, term, expected) in [
        ("Int", "9223372036854775807 + 1", "-9223372036854775808"),
        ("Int", "4611686018427387903 + 1", "4611686018427387904"),
        ("Int", "intDiv (-7) 2", "-4"),
        ("Int", "intMod 7 (-2)", "-1"),
        ("Int", "intQuot (-7) 2", "-3"),
        ("Int", "intMod (-9223372036854775808) (-1)", "0"),
        ("Int", "wordShiftRight (-1) 60", "15"),
        ("Int", "integerToInt (-18446744073709551617n)", "-1"),
        ("Integer", "integerAdd 9223372036854775807n 1n", "9223372036854775808"),
        ("Integer", "integerDiv (-9223372036854775808n) (-1n)", "9223372036854775808"),
        ("Integer", "integerMod (-100000000000000000000n) 7n", "5"),
        ("Integer", "integerShiftRight (-100000000000000000000n) 500", "-1"),
        ("Integer", "integerGcd 0n (-6n)", "6"),
        ("Integer", "doubleTruncate (-2.75)", "-2"),
        ("Integer", "doubleMantissa 1.0", "4503599627370496"),
        ("Double", "rationalToDouble 1n 3n", "0.3333333333333333"),
        ("Float", "floatEncode 3n (-1)", "1.5"),
        ("Text", "doubleDigits 123.25", "\"12325\""),
        ("Text", "textSnoc (integerShow (-12n)) 'x'", "\"-12x\""),
        ("Char", "charToUpper '\\u{df}'", "'ß'"),
        ("Char", "charToTitle '\\u{1c6}'", "'ǅ'"),
        ("Int", "charCategory '$'", "19"),
        ("Int", "charCategory (intToChar 55296)", "27"),
    ] {
        assert_eq!(outcome(ty, term), Outcome::Returned(expected.into()), "{term}");
    }
    assert_eq!(outcome("Int", "intRem 1 0").to_string(), "divide by zero");
}

fn samples(ty: &Type) -> &'static [&'static str] {
    match ty.to_string().as_str() {
        "Int" => &["0", "(-1)", "37", "4611686018427387904", "(-9223372036854775808)"],
        "Integer" => &[
            "0n",
            "(-1n)",
            "4611686018427387903n",
            "(-9223372036854775808n)",
            "99999999999999999999n",
        ],
        "Float" => &["0.0f", "(-2.5f)", "0f7fc00000"],
        "Double" => &["0.0", "(-2.5)", "0d7ff0000000000000", "0d7ff8000000000000"],
        "Char" => &["'a'", "'\\u{3bb}'"],
        "Text" => &["\"\"", "\"ab\""],
        "Unit" => &["Unit"],
        _ => &[],
    }
}

/// The virtual machine has fast paths, and another for a comparison that is examined at once.
#[test]
fn the_evaluators_agree_on_every_pure_primitive() {
    let is_pure = |it: &&Primitive| !it.has_effect() && it.type_parameters() == 0;
    for primitive in Primitive::ALL.iter().filter(is_pure) {
        let (operands, result) = primitive.signature(&[]);
        let calls = operands.iter().fold(vec![primitive.name().to_owned()], |calls, ty| {
            let extend = |call| samples(ty).iter().map(move |it| format!("{call} {it}"));
            calls.iter().flat_map(extend).collect()
        });
        assert!(!calls.is_empty(), "there are no samples for {primitive:?}");
        for call in calls {
            let direct = outcome(&result.to_string(), &call);
            assert!(!direct.to_string().contains("cannot apply"), "{call}: {direct}");
            if result == Type::bool() {
                let examined = format!("case {call} of {{ True -> True; False -> False }}");
                assert_eq!(outcome("Bool", &examined), direct, "{call}");
            }
        }
    }
}
