use thunkwise_core::text::{self, MAX_NESTING, SiteKind};
use thunkwise_core::{Builder, Definition, Definitions, Expr, Name, Program, Tag, Type, check};

const VERSION_1: &str = include_str!("samples/version1.core");

/// Prints `program`, and asserts that the text reads back as a program that prints the same.
fn round_trip(program: &Program) -> String {
    let printed = text::print(program);
    let again = text::parse(&printed).unwrap_or_else(|errors| panic!("{errors:?} in\n{printed}"));
    assert_eq!(check(&again.program), Ok(()));
    assert_eq!(text::print(&again.program), printed);
    assert_eq!((again.program.entry, &again.program.exports), (program.entry, &program.exports));
    printed
}

/// Each error's message, with the text that it points at.
fn errors(source: &str) -> Vec<(&str, String)> {
    text::load(source).1.into_iter().map(|error| (&source[error.span], error.message)).collect()
}

#[test]
fn version_1_is_still_read() {
    let program = text::parse(VERSION_1).unwrap().program;
    assert_eq!(check(&program), Ok(()));
    assert_eq!(program.entry, Some("start".into()));
    assert!(program.definition("intAdd".into()).unwrap().inline);
    assert!(program.definition("eq".into()).unwrap().may_be_recomputed);
    let printed = round_trip(&program);
    for kept in ["intAdd 1 (intMultiply 2 3)", "\\u{d800}", "0f7fc00000", "&again", "Other::2"] {
        assert!(printed.contains(kept), "{kept} is not in\n{printed}");
    }
}

#[test]
fn a_newer_version_is_refused() {
    let [(at, message)] = &errors("core 2\nsomething new")[..] else { panic!() };
    assert_eq!(*at, "2");
    assert!(message.contains("reads up to version 1"), "{message}");
}

#[test]
fn roots_have_defaults() {
    let roots = |source| {
        let program = text::parse(source).unwrap().program;
        round_trip(&program);
        (program.entry.map(Name::as_str), program.exports.len())
    };
    assert_eq!(roots("def a : Int = 1 def main : Int = a"), (Some("main"), 0));
    assert_eq!(roots("def a : Int = 1 def b : Int = a"), (None, 2));
    assert_eq!(roots("entry _ export def main : Int = 1"), (None, 0));
}

#[test]
fn any_name_can_be_written() {
    for name in ["", "_", "let", "a b", "x#2", "`\\\n", "A.", "1", "--", "intAdd", "True", "é"] {
        let mut b = Builder::new();
        let [outer, inner] = [(); 2].map(|()| b.binder(name, Type::variable(name), Tag::NONE));
        let (global, local) = (b.global(name), b.local(outer));
        let value = b.opaque([global, local], Type::data(name, []));
        let lambda = b.lambda([outer, inner], value);
        let root = b.type_lambda([name.into()], lambda);
        let body = b.finish(root);
        let mut program = Program::new();
        let ty = thunkwise_core::type_of(&program, &body, root);
        program.define(Definition::new(name, ty, body));

        let again = text::parse(&round_trip(&program)).unwrap().program;
        let body = &again.definition(name.into()).unwrap().body;
        let used = body.descendants(body.root()).find_map(|expr| match body[expr] {
            Expr::Local(binder) => Some((binder.index(), body[binder].name)),
            _ => None,
        });
        assert_eq!((used, body.globals()), (Some((0, name.into())), vec![name.into()]));
    }
}

#[test]
fn tags_lead_back_to_the_text() {
    let source =
        "def main : Int -> Int = \\n -> let x = n + 1 in case Box @Int x of { Box y -> y }";
    let parsed = text::parse(source).unwrap();
    let kinds = ["main", "n", "x", "y"].map(|name| {
        let site = parsed.site(parsed.binder(name).unwrap()).unwrap();
        assert_eq!(&source[site.span.clone()], name);
        site.kind
    });
    assert_eq!(kinds, [SiteKind::Top, SiteKind::Parameter, SiteKind::Let, SiteKind::Pattern]);
    let body = &parsed.program.definitions()[0].body;
    let text = |expr| &source[parsed.site(body.tag(expr)).unwrap().span.clone()];
    let texts: Vec<_> = body.descendants(body.root()).map(text).collect();
    assert_eq!(texts[2..5], ["n + 1", "n", "1"]);
}

#[test]
fn a_broken_definition_costs_only_itself() {
    let source = "def a : Int = c + ) def b : Int = c 'x' def c : Int = 1 def d : Int = nope";
    let found: Vec<_> = errors(source).into_iter().map(|error| error.0).collect();
    assert_eq!(found, [")", "c 'x'", "nope"]);
    let printed = round_trip(&text::load(source).0.program);
    for line in ["def a : Int = opaque @Int c", "def b : Int = opaque @Int c", "def c : Int = 1"] {
        assert!(printed.contains(line), "{printed}");
    }
}

#[test]
fn errors_point_at_the_fault() {
    for (source, at, message) in [
        ("def a : Foo = 1", "Foo", "not in scope"),
        ("def a : Int = 1 def a : Int = 2", "a", "defined twice"),
        ("data T data T", "T", "declared twice"),
        ("entry b", "b", "not defined"),
        ("def a : Int = 99999999999999999999", "99999999999999999999", "ends in `n`"),
        ("def a : Text = \"open", "\"open", "not closed"),
        ("def a : Text = \"\\q\"", "\"\\q\"", "escape"),
        ("def a : Int = let f = \\x -> x in 1", "x", "needs a type"),
        ("def a : Int = case True of { Unit -> 1 }", "Unit", "no constructor"),
        ("data A = C data B = C def a : A = C", "C", "`A::C`"),
        ("def a : Int = 1 ?", "?", "no meaning"),
    ] {
        let found = errors(source);
        assert!(matches!(&found[..], [it] if it.0 == at && it.1.contains(message)), "{found:?}");
    }
}

#[test]
fn no_prefix_of_a_program_panics() {
    for (end, _) in VERSION_1.char_indices() {
        let (parsed, errors) = text::load(&VERSION_1[..end]);
        assert_eq!(check(&parsed.program), Ok(()));
        assert!(errors.iter().all(|error| VERSION_1[..end].get(error.span.clone()).is_some()));
    }
}

#[test]
fn a_long_list_reads_back() {
    let list = format!("{}Nil{}", "Cons 1 (".repeat(50_000), ")".repeat(50_000));
    let source = format!("data List = Nil | Cons Int List def main : List = {list}");
    assert!(round_trip(&text::parse(&source).unwrap().program).len() < 5_000_000);
}

#[test]
fn limits_are_stated() {
    let deep = format!("def a : Int = {}1", "(".repeat(MAX_NESTING));
    assert!(errors(&deep)[0].1.contains("levels deep"));
    let wide = format!("def a : {} Int = a", "Int -> ".repeat(3_000));
    assert!(errors(&wide)[0].1.contains("parts"));
    let doubling = format!(
        "data P a b data N a = N (N (P a a)) def a : N Int -> Int = \\n -> {} 1 {}",
        "case n of { N n -> ".repeat(64),
        "}".repeat(64)
    );
    assert!(errors(&doubling)[0].1.contains("parts"));
}
