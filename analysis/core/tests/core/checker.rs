use thunkwise_core::{
    Alternative, BinderId, Builder, Constructor, DataType, Definition, Expr, ExprId, Pattern,
    Program, Tag, Type, check, text,
};

fn only_fault(program: &Program) -> String {
    let mut faults = check(program).expect_err("the checker accepts a faulty program");
    assert_eq!(faults.len(), 1, "{faults:?}");
    faults.remove(0).message
}

/// Each line of the sample is a program with one fault, and a comment with the message.
#[test]
fn faults_in_text() {
    for line in include_str!("samples/faults.txt").lines() {
        let (source, expected) = line.split_once(" -- ").unwrap();
        let parsed = text::parse(source).unwrap_or_else(|errors| panic!("{errors:?} in {line}"));
        assert_eq!(only_fault(&parsed.program), expected, "in {source}");
    }
}

/// The fault of a term that the text form cannot express.
fn fault_of(build: impl FnOnce(&mut Builder, BinderId) -> ExprId) -> String {
    let mut builder = Builder::new();
    let x = builder.binder("x", Type::int(), Tag::NONE);
    let root = build(&mut builder, x);
    let mut program = Program::new();
    program.define(Definition::new("main", Type::int(), builder.finish(root)));
    only_fault(&program)
}

#[test]
fn faults_of_scope() {
    assert_eq!(fault_of(|b, x| b.local(x)), "`x` is not a variable in scope");
    assert_eq!(fault_of(|b, _| b.global("f")), "`f` is not defined");
    let free = fault_of(|b, _| b.opaque([], Type::variable("a")));
    assert_eq!(free, "the type variable `a` is not in scope");
    let twice = fault_of(|b, x| {
        let body = b.int(1);
        b.lambda([x, x], body)
    });
    assert_eq!(twice, "`x` is bound twice");
}

#[test]
fn faults_of_the_arena() {
    let shared = fault_of(|b, x| {
        let one = b.int(1);
        b.let_lazy(x, one, one)
    });
    assert_eq!(shared, "a term is used in two places");
    assert_eq!(fault_of(|_, _| ExprId::from_index(7)), "a term belongs to another definition");
    let foreign = fault_of(|b, _| b.local(BinderId::from_index(7)));
    assert_eq!(foreign, "a binder belongs to another definition");
}

#[test]
fn faults_of_shape() {
    let lambda = fault_of(|b, _| {
        let body = b.int(1);
        b.add(Expr::Lambda { parameters: Vec::new(), body }, Tag::NONE)
    });
    assert_eq!(lambda, "a lambda has no parameters");
    let apply = fault_of(|b, _| {
        let function = b.int(1);
        b.add(Expr::Apply { function, arguments: Vec::new() }, Tag::NONE)
    });
    assert_eq!(apply, "an application has no arguments");
    let matched = fault_of(|b, _| {
        let (scrutinee, body) = (b.opaque([], Type::any()), b.int(1));
        let binder = b.binder("v", Type::any(), Tag::NONE);
        let pattern = Pattern::Constructor { constructor: 0, types: vec![], fields: vec![] };
        b.case(scrutinee, binder, [Alternative { pattern, body }], Type::int())
    });
    assert_eq!(matched, "a value of type `any` is matched against a constructor");
}

#[test]
fn faults_of_the_program() {
    let mut program = Program::new();
    program.entry = Some("main".into());
    assert_eq!(only_fault(&program), "it is a root, but has no definition");
    program.entry = None;
    program.declare(DataType::new("T", [], [Constructor::new("C", [Type::variable("a")])]));
    assert_eq!(only_fault(&program), "the type variable `a` is not in scope");
}

#[test]
fn a_fault_carries_the_tag_of_its_term() {
    let source = "def main : Int = let x = 1 in x + 'c'";
    let parsed = text::parse(source).unwrap();
    let fault = check(&parsed.program).unwrap_err().remove(0);
    assert_eq!(&source[parsed.site(fault.tag).unwrap().span.clone()], "'c'");
}
