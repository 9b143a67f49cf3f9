//! Programs whose types are left out. The example `settings` also checks verdicts against runs.

use thunkwise_analysis::core::text::{self, Parsed};
use thunkwise_analysis::core::{
    Alternative, BinderId, Builder, Definition, Expr, ExprId, Pattern, Program, Tag, Type,
    TypeKind, Usage,
};
use thunkwise_analysis::{analyze, infer_types};

/// The program as a host without types would build it, apart from definitions called `typed`.
/// Casts stay, and mean nothing.
fn erased(program: &Program) -> Program {
    let mut untyped = program.clone();
    for definition in program.definitions().iter().filter(|it| it.name != "typed") {
        let body = &definition.body;
        let mut builder = Builder::extend(body.clone());
        for expr in body.descendants(body.root()) {
            let mut node = body[expr].clone();
            node.for_each_binder(|binder| builder.binder_mut(binder).ty = Type::any());
            match &mut node {
                Expr::Construct { types, .. } | Expr::Primitive { types, .. } => types.clear(),
                Expr::Case { binder, ty, .. } => {
                    *ty = Type::any();
                    if let TypeKind::Data(name, _) = body[*binder].ty.kind() {
                        builder.binder_mut(*binder).ty = Type::data(*name, []);
                    }
                }
                _ => {}
            }
            builder.replace(expr, node);
        }
        let body = builder.finish(body.root());
        untyped
            .define(Definition::new(definition.name, Type::any(), body).with_tag(definition.tag));
    }
    untyped
}

fn usages<const N: usize>(source: &str, names: [&str; N]) -> [Usage; N] {
    let lists = "data List a = Nil | Cons a (List a)  data Pair a b = Pair a b";
    let parsed: Parsed = text::parse(&format!("{lists} {source}")).unwrap();
    let analysis = analyze(&infer_types(&erased(&parsed.program)).unwrap()).unwrap();
    names.map(|name| analysis.binding(parsed.binder(name).unwrap()).unwrap().usage)
}

fn fault(build: impl FnOnce(&mut Builder) -> ExprId) -> (Tag, String) {
    let (mut builder, mut program) = (Builder::new(), Program::new());
    let root = build(&mut builder);
    let root = builder.tagged(root, Tag(7));
    program.define(Definition::new("main", Type::any(), builder.finish(root)));
    let fault = infer_types(&program).unwrap_err().faults.remove(0);
    (fault.tag, fault.message)
}

#[test]
fn every_typed_case_can_do_without_its_types() {
    let (mut sharp, mut kept) = (0, 0);
    for (path, _, parsed) in crate::cases() {
        let typed =
            infer_types(&erased(&parsed.program)).unwrap_or_else(|it| panic!("{path}: {it}"));
        let inferred = analyze(&typed).unwrap();
        for (tag, verdict) in analyze(&parsed.program).unwrap().bindings() {
            sharp += usize::from(verdict.at_most_once());
            kept += usize::from(
                verdict.at_most_once() && inferred.binding(tag).unwrap().at_most_once(),
            );
        }
    }
    assert!(sharp > 80 && kept * 10 >= sharp * 9, "{kept} of {sharp}");
}

#[test]
fn functions_are_polymorphic_even_in_one_letrec() {
    let source = "def main : Int = letrec {
        id : any = \\(v : any) -> v; x : any = 1 + 2; y : any = 3 + 4; p : any = id (Pair @Int @Int x y)
      } in case cast @(Pair Int Int) p of { Pair a b -> id a }";
    let source = source.replace("id (", "(cast @(any -> Int) id) (");
    let source = source.replace("id a", "(cast @(any -> Int) id) a");
    assert_eq!(usages(&source, ["x", "y"]), [Usage::Once, Usage::Never]);
}

#[test]
fn only_what_does_not_fit_is_many() {
    let source = "def main : Int = let x = 1 + 2 in let y = 3 + 4 in
        case Cons @Int (y + 1) (Cons @Int (cast @Int (\\(z : Int) -> x)) Nil) of {
          Cons first rest -> first + (case rest of { Cons f more -> (cast @(Int -> Int) f) 1 }) }";
    assert_eq!(usages(source, ["x", "y"]), [Usage::Many, Usage::Once]);
}

#[test]
fn typed_and_untyped_definitions_mention_each_other() {
    let source = "def double : any = cast @any (\\(n : Int) -> n + n)
        def typed : forall a. a -> Int -> Int = /\\a -> \\v m -> (cast @(Int -> Int) double) m
        def main : Int = let x = 1 + 2 in let y = 3 + 4 in typed @Int x y";
    assert_eq!(usages(source, ["x", "y"]), [Usage::Never, Usage::Many]);
}

#[test]
fn hidden_types_and_join_points_get_types() {
    let source = "data Some = Some @b b (b -> Int)
        def main : Int = let x = 1 + 2 in join j (n : Int) : Int = n + x in
          case Some @Int 1 (\\k -> k) of { Some @b v f -> jump j (f v) }";
    assert_eq!(usages(source, ["x"]), [Usage::Once]);
}

#[test]
fn a_type_of_exponential_size_is_given_up() {
    let mut source = "def f0 : any -> any = \\v -> cast @any (Pair @any @any v v)".to_string();
    for level in 1..40 {
        source += &format!(" def f{level} : any -> any = \\v -> f{0} (f{0} v)", level - 1);
    }
    source += " def main : Int = let x = 1 + 2 in let! _ = f39 (cast @any 1) in x";
    assert_eq!(usages(&source, ["x"]), [Usage::Once]);
}

#[test]
fn a_long_list_needs_no_stack() {
    let source = format!(
        "def main : List Int = let x = 1 + 2 in {}Nil{}",
        "Cons 1 (".repeat(5_000),
        ")".repeat(5_000)
    );
    assert_eq!(usages(&source, ["x"]), [Usage::Never]);
}

#[test]
fn faults_other_than_of_types_name_the_term() {
    let says = |(tag, message): (Tag, String), expected: &str| {
        assert!(tag == Tag(7) && message.contains(expected), "{tag:?}: {message}");
    };
    let variable = |b: &mut Builder| b.binder("x", Type::any(), Tag::NONE);
    says(fault(|b| b.global("missing")), "`missing` is not defined");
    says(fault(|b| b.local(BinderId::from_index(9))), "a binder belongs to another");
    says(fault(|b| b.cast(ExprId::from_index(9), Type::any())), "a term belongs to another");
    says(fault(|b| b.cast(ExprId::from_index(0), Type::any())), "used in two places");
    says(fault(|b| b.construct("Tree", 0, [], [])), "`Tree` is not a data type");
    says(fault(|b| b.construct("Bool", 2, [], [])), "no constructor number 2");
    says(fault(|b| b.construct("Box", 0, [], [])), "expected 1 fields, found 0");
    let unbound = fault(|b| {
        let x = variable(b);
        b.local(x)
    });
    says(unbound, "`x` is not a variable in scope");
    let unnamed = fault(|b| {
        let (x, scrutinee, body) = (variable(b), b.int(1), b.int(2));
        let pattern = Pattern::Constructor { constructor: 0, types: vec![], fields: vec![] };
        b.case(scrutinee, x, [Alternative { pattern, body }], Type::any())
    });
    says(unnamed, "`any` is matched against a constructor");
}
