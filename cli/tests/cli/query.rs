use crate::Folder;

const APPLY: &str = "\
apply :: (Int -> Int) -> Int -> Int
apply f x = f x

main = print (apply negate (1 + 2) + apply (\\n -> n * n) (3 + 4))
";

#[test]
fn a_binding_is_found_by_position_mention_line_or_name() {
    let folder = Folder::example();
    for place in ["A.hs:4:7", "A.hs:4:7:", "A.hs:6:10", "A.hs:4", "A.hs y"] {
        folder.run(&format!("query {place}")).exits(0).prints("A.hs:4:7: y (let): many");
        let ran = folder.run(&format!("query {place} --format json"));
        assert_eq!(ran.column("bindings", "name"), ["y"]);
    }
    folder.run("query A.hs:3:11").exits(0).prints("(thunk): update avoidable");
}

#[test]
fn functions_have_usage_types_in_haskell_notation() {
    let source = include_str!("samples/Types.hs");
    let ran = Folder::with(&[("Types.hs", source)]).run("query Types.hs --all").exits(0);
    let expected =
        source.lines().filter_map(|line| line.trim_start().strip_prefix("-- usage type: "));
    assert_eq!(expected.clone().count(), 11);
    expected.fold(ran, |ran, signature| ran.prints(&format!("  {signature}\n")));
}

#[test]
fn callers_that_give_different_verdicts_are_listed() {
    let ran = Folder::with(&[("A.hs", APPLY)]).run("query A.hs x").exits(0);
    ran.prints("when called from A.hs:4:15").prints("many when called from A.hs:4:38");
}

#[test]
fn what_is_not_found_gets_a_suggestion() {
    let folder = Folder::with(&[("A.hs", APPLY)]);
    folder.run("query A.hs aply").exits(1).complains("did you mean `apply`?");
    folder.run("why A.hs:2:10").exits(1).complains("did you mean `x` at A.hs:2:9?");
    folder.run("query A.hs:99:1").exits(1).complains("no binding at A.hs:99:1");
}
