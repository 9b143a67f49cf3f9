//! Functions that the host declares.

use thunkwise_analysis::core::{Definitions, Usage, Verdict, text};
use thunkwise_analysis::{Contents, Demand, HostFunction, analyze};

const TYPES: &str = "data List a = Nil | Cons a (List a)  data Pair = Pair Int Int
    newtype IO a = IO (Unit -> Box a)  data Some = Some @b b (List b) Int
    data Nest a = End | Nest a (Nest (List a))  newtype Loop = Loop Loop";

/// The verdict on `x` in `term`, where `host` has this type and these demands.
fn verdict(ty: &str, demands: &str, term: &str) -> Result<Verdict, String> {
    verdict_with(|function| function, ty, demands, term)
}

fn verdict_with(
    adjust: fn(HostFunction) -> HostFunction,
    ty: &str,
    demands: &str,
    term: &str,
) -> Result<Verdict, String> {
    let main = format!("def main : Int = let x = 1 + 2 in {term}");
    let mut parsed =
        text::parse(&format!("{TYPES} def host : {ty} = opaque @({ty}) {main}")).unwrap();
    let ty = parsed.program.global_type("host".into()).unwrap();
    let demands = Demand::parse_list(demands).map_err(|error| error.to_string())?;
    let model = adjust(HostFunction::new("host", ty, demands)).model(&parsed.program);
    parsed.program.define(model.map_err(|error| error.to_string())?);
    Ok(analyze(&parsed.program).unwrap().binding(parsed.binder("x").unwrap()).unwrap())
}

#[test]
fn declared_demands_decide_the_verdict() {
    use Usage::{Many, Never, Once};
    let (curried, callback) = ("(Int -> Int -> Int) -> Int", "(Int -> Int) -> Int");
    let inner = "host (\\a -> let y = x + a in \\b -> y + b)";
    let run = "let run = cast @(Unit -> Box Int) (host x) in";
    let cases = [
        ("Int -> Int", "never", "host x", Never),
        ("Int -> Int", "once", "host x", Once),
        ("Int -> Int", "many", "host x", Many),
        ("Int -> Int", "", "host x", Many),
        ("Int -> Int", "once", "host x + host x", Many),
        ("Int -> Int -> Int", "once, once", "host x x", Many),
        // A partial application is shared, and so is what follows the declared arguments.
        ("Int -> Int -> Int", "once, once", "let f = host x in f 1", Once),
        ("Int -> Int -> Int", "once, once", "let f = host x in f 1 + f 2", Many),
        ("Int -> Int -> Int", "once", "host 1 x", Many),
        ("Int -> IO Int", "once, never", &format!("{run} let! _ = run Unit in 1"), Once),
        (
            "Int -> IO Int",
            "once, never",
            &format!("{run} let! _ = run Unit in let! _ = run Unit in 1"),
            Many,
        ),
        ("Pair -> Int", "once", "host (Pair x 0)", Many),
        ("Pair -> Int", "many shallow", "host (Pair x 0)", Never),
        ("Pair -> Int", "many (once, never)", "host (Pair x x)", Once),
        ("Pair -> Int", "once (many, never)", "host (Pair x 0)", Many),
        ("Pair -> Int", "once deep", "host (Pair x x)", Many),
        ("List (List Int) -> Int", "once deep", "host (Cons Nil (Cons (Cons x Nil) Nil))", Once),
        ("List (Int -> Int) -> Int", "once deep", "host (Cons (\\a -> x) Nil)", Many),
        ("Some -> Int", "once deep", "host (Some @Int 1 Nil x)", Once),
        // A nested data type has no end of instances, so the walk stops and lets the rest escape.
        ("Nest Int -> Int", "once deep", "host (Nest x End)", Many),
        ("Loop -> Int -> Int", "once deep, once", "host (opaque @Loop) x", Once),
        (callback, "once called never", "host (\\a -> x)", Never),
        (callback, "once called once", "host (\\a -> x)", Once),
        (callback, "once called many", "host (\\a -> x)", Many),
        (callback, "once", "host (\\a -> x)", Many),
        (curried, "once called once called once", "host (\\a b -> x)", Once),
        (curried, "once called once called many", "host (\\a b -> x)", Many),
        (curried, "once called once called many", inner, Once),
        (curried, "once called many called once", inner, Many),
        ("(Int -> Pair) -> Int", "once called once", "host (\\a -> Pair x 0)", Many),
        ("(Int -> Pair) -> Int", "once called once deep", "host (\\a -> Pair x 0)", Once),
        ("((Int -> Int) -> Int) -> Int", "once called once", "host (\\k -> k x)", Many),
        ("forall a. a -> Int", "once shallow", "host @Pair (Pair x 0)", Never),
        ("forall a. a -> Int", "once deep", "host @Pair (Pair x 0)", Many),
        ("forall a. a -> a", "once", "host @Int x", Once),
        ("forall a. a -> a", "once", "case host @Pair (Pair x 0) of { Pair a b -> a }", Many),
        ("Int -> forall a. a -> Int", "never, once", "host 1 @Int x", Once),
        ("any -> Int", "once called once", "host (cast @any (\\(a : Int) -> x))", Many),
    ];
    let mut wrong = cases.to_vec();
    wrong.retain(|(ty, demands, term, usage)| verdict(ty, demands, term).unwrap().usage != *usage);
    assert_eq!(wrong, []);
}

#[test]
fn the_host_may_keep_a_reference_that_it_has_used() {
    assert_eq!(verdict("Int -> Int", "once", "host x"), Ok(Verdict::ONCE));
    assert_eq!(verdict("Pair -> Int", "once deep", "host (Pair x 0)"), Ok(Verdict::ONCE));
}

#[test]
fn a_host_that_keeps_nothing_does_not_drag() {
    let promised =
        |ty, demands, term| verdict_with(HostFunction::keeping_nothing, ty, demands, term);
    assert_eq!(promised("Int -> Int", "once", "host x"), Ok(Verdict::DRAG_FREE));
    assert_eq!(promised("Pair -> Int", "once deep", "host (Pair x 0)"), Ok(Verdict::DRAG_FREE));
    assert_eq!(promised("Int -> Int", "many", "host x"), Ok(Verdict::MANY));
}

#[test]
fn a_declaration_that_does_not_fit_is_refused() {
    let cases = [
        (
            "Int -> Int",
            "once, once",
            "`host`: it has demands for 2 arguments, but its type takes 1",
        ),
        ("Loop", "once", "but its type takes 0"),
        ("Int -> Int", "once called once", "`Int` cannot be called"),
        ("Pair -> Int", "once (once)", "`Pair` does not have one constructor with 1 fields"),
        ("Int -> Int", "twice", "expected `never`, `once` or `many` at byte 0"),
        ("Int -> Int", "once deeply", "expected the end at byte 5"),
        ("Int -> Int", "once (once", "expected `,` or `)`"),
        ("Int -> Int", &"once (".repeat(100_000), "expected less nesting"),
    ];
    for (ty, demands, expected) in cases {
        let message = verdict(ty, demands, "x").unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn all_that_a_host_receives_is_send_and_sync() {
    use thunkwise_analysis::*;
    fn is_shareable<T: Send + Sync + 'static>() {}
    is_shareable::<(core::Program, Analysis, Reason, ModuleSummary, Imports, HostFunction)>();
    is_shareable::<(IllFormed, ModuleError, SummaryError, DeclarationError, NotationError)>();
}

#[test]
fn calls_with_several_arguments_have_a_short_form() {
    let written = "once called many called once".parse();
    assert_eq!(written, Ok(Demand::new(Usage::Once, Contents::called(Usage::Many, 2))));
}
