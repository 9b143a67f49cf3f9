use serde_json::json;

use crate::{EXAMPLE, Folder};

#[test]
fn json_has_the_promised_shape() {
    let ran = Folder::example().run("analyze A.hs --format json").exits(0);
    assert_eq!(ran.json()["version"], 1);
    assert_eq!(ran.column("bindings", "name"), ["main", "x", "y", "z"]);
    assert_eq!(ran.column("bindings", "usage"), ["once", "once", "many", "never"]);
    let x = json!({ "name": "x", "kind": "let", "file": "A.hs", "line": 3, "column": 7,
        "end_line": 3, "end_column": 8, "usage": "once", "drag_free": true });
    assert_eq!(ran.binding("x"), x);
    let thunks = ran.json()["thunks"].as_array().unwrap().clone();
    let avoidable = |line: u32| {
        let thunk = thunks.iter().find(|it| it["line"] == line && it["column"] == 11);
        thunk.unwrap()["update_avoidable"].clone()
    };
    assert_eq!([avoidable(3), avoidable(4)], [true, false]);
    assert_eq!(ran.json()["diagnostics"], json!([]));
}

#[test]
fn text_has_a_line_a_binding_and_totals() {
    let ran = Folder::example().run("analyze A.hs").exits(0).prints("1 never, 2 once, 1 many");
    let is_y = |line: &str| line.split_whitespace().eq(["A.hs:4:7", "let", "y", "many"]);
    assert!(ran.out.lines().any(is_y), "{}", ran.out);
}

#[test]
fn kinds_and_lambdas_are_reported() {
    let source = "module M where\nf p (Just q) = map (\\r -> r + s) p where s = q + (1 :: Int)\n";
    let ran = Folder::with(&[("M.hs", source)]).run("analyze M.hs --format json").exits(0);
    assert_eq!(ran.column("bindings", "kind"), ["top", "parameter", "pattern", "parameter", "let"]);
    let lambdas = ran.json()["lambdas"].as_array().unwrap().clone();
    assert!(lambdas.iter().any(|it| it["column"] == 21 && it["one_shot"] == false), "{lambdas:?}");
}

#[test]
fn a_broken_definition_costs_only_its_own_verdicts() {
    let source = format!("{EXAMPLE}bad = nope\nworse = (\nworst = not 'c'\n");
    let folder = Folder::with(&[("A.hs", &source)]);
    let ran = folder.run("analyze A.hs --format json").exits(1).complains("bad = nope");
    assert_eq!(ran.column("diagnostics", "severity"), ["error"; 3]);
    assert_eq!(ran.binding("x")["usage"], "once");
}

#[test]
fn folders_and_packages_are_found() {
    let cabal = "name: p\nversion: 1\nexecutable p\n  main-is: Main.hs\n  hs-source-dirs: app, lib\n  \
                 other-modules: Twice\n  default-extensions: LambdaCase\n";
    let folder = Folder::with(&[
        ("p.cabal", cabal),
        ("app/Main.hs", "import Twice\nmain = print (twice 2)\n"),
        ("lib/Twice.hs", "module Twice where\ntwice :: Int -> Int\ntwice = \\case n -> n + n\n"),
        ("more/a.core", "def answer : Int = 42"),
    ]);
    let files = |arguments: &str| {
        let mut files =
            folder.run(&format!("{arguments} --format json")).exits(0).column("bindings", "file");
        files.dedup();
        files
    };
    assert_eq!(files("analyze"), ["app/Main.hs", "lib/Twice.hs"]);
    assert_eq!(files("analyze more lib"), ["lib/Twice.hs", "more/a.core"]);
    folder.run("run").exits(0).prints("4");
    Folder::example().run("analyze").exits(0).prints("A.hs:4:7");
    Folder::with(&[]).run("analyze").exits(2).complains("root of a project");
}

#[test]
fn a_module_is_judged_by_the_program_that_it_is_analysed_with() {
    let folder = Folder::with(&[
        ("Main.hs", "import Lib\nmain = print (step 2)\n"),
        ("Lib.hs", "module Lib where\nstep :: Int -> Int\nstep n = n + 1\n"),
    ]);
    let usage =
        |command| folder.run(&format!("{command} --format json")).binding("step")["usage"].clone();
    assert_eq!([usage("analyze Main.hs"), usage("query Lib.hs step --project .")], ["once"; 2]);
    assert_eq!([usage("analyze Lib.hs"), usage("query Lib.hs step")], ["many"; 2]);
}

#[test]
fn source_options_are_spelled_as_in_ghc() {
    let main = "import Far\n#if LEVEL > 1\nmain = (\\case n -> print n) far\n#endif\n";
    let folder = Folder::with(&[("A.hs", main), ("b/Far.hs", "module Far where\nfar = 'f'\n")]);
    for options in ["-ib -XCPP -XLambdaCase -DLEVEL=2", "-i a:b -X CPP -X LambdaCase -D LEVEL=2"] {
        folder.run(&format!("run A.hs {options}")).exits(0).prints("'f'");
    }
    folder.run("analyze A.hs -XCPP").exits(1).complains("`Far`");
    folder.run("analyze A.hs -XNonsense").exits(2).complains("Nonsense");
}

#[test]
fn features_can_be_left_out() {
    let source = "def id : Int -> Int = \\n -> n
        def main : Int = let a = 1 + 2 in let b = 3 + 4 in
          let f = \\(g : Int -> Int) -> g a in let c = apply id a in apply twice b + c
        def twice : Int -> Int = \\n -> n + n
        def apply : (Int -> Int) -> Int -> Int = \\f x -> f x";
    let folder = Folder::with(&[("a.core", source)]);
    let usage = |options| {
        folder.run(&format!("analyze a.core --format json {options}")).binding("a")["usage"].clone()
    };
    assert_eq!([usage(""), usage("--without polymorphism,subtyping")], ["once", "many"]);
}

#[test]
fn html_keeps_source_as_text() {
    let source = "main = putStrLn \"</script><img src=x>\" where a <!-- b = a\n";
    let folder = Folder::with(&[("<b>.hs", source)]);
    folder.run("analyze <b>.hs --format html -o out.html").exits(0);
    let page = String::from_utf8(folder.read("out.html")).unwrap();
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<img") && !page.contains("<b>.hs") && !page.contains("<!--"));
    assert!(page.contains("&lt;/script&gt;&lt;img src=x&gt;"));
}

#[test]
fn output_never_replaces_a_source_file() {
    let folder = Folder::example();
    folder.run("analyze A.hs -o A.hs").exits(2);
    assert_eq!(folder.read("A.hs"), EXAMPLE.as_bytes());
}

#[test]
fn core_is_printed_at_each_stage_and_runs_again() {
    let folder = Folder::example();
    folder.write("a.core", folder.run("core A.hs").exits(0).out);
    folder.run("run a.core --verify").exits(0).prints("8\n");
    let own = folder.run("core A.hs --own").exits(0).prints("def Main.main");
    assert_eq!(own.out.matches("def ").count(), 1);
    for stage in ["--specialized", "--stg", "--code"] {
        folder.run(&format!("core A.hs {stage}")).exits(0).prints("Main.main");
    }
}

#[test]
fn every_kind_of_definition_is_reported() {
    let source = "\
module M where
(low, high) = (pred 'b', succ 'b')
class C a where { m :: a -> a; m v = v }
instance C Char where m c = max c low
";
    let ran = Folder::with(&[("M.hs", source)]).run("analyze M.hs --format json").exits(0);
    assert_eq!(ran.column("bindings", "name"), ["low", "high", "m", "v", "m", "c"]);
    assert!([16, 26].iter().all(|&column| ran.column("thunks", "column").contains(&json!(column))));
}
