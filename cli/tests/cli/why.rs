use crate::{EXAMPLE, Folder};

/// The steps after the first of the reason for `name` in A.hs, each with the text at its place.
fn reason(files: &[(&str, &str)], name: &str) -> Vec<String> {
    let ran = Folder::with(files).run(&format!("why A.hs {name} --format json")).exits(0);
    let step = |step: &serde_json::Value| {
        let place = step["file"]
            .as_str()
            .map(|file| format!("{file}:{}:{} ", step["line"], step["column"]));
        place.unwrap_or_default() + step["message"].as_str().unwrap()
    };
    ran.binding(name)["reason"].as_array().unwrap()[1..].iter().map(step).collect()
}

#[test]
fn the_report_draws_both_uses() {
    let ran = Folder::example().run("why A.hs:4:7").exits(0).prints("`y` may be used many times");
    ran.prints("print (y + y")
        .prints("2. `y` is used here")
        .prints("3. and `y` is used again here");
}

#[test]
fn once_shows_the_one_use() {
    assert_eq!(reason(&[("A.hs", EXAMPLE)], "x"), ["A.hs:4:11 `x` is used here, at most once"]);
}

#[test]
fn a_captured_variable_is_shared_by_the_calls() {
    let source =
        "main = let x = length \"x\"\n           f = \\y -> x + y\n       in print (f 1 + f 2)\n";
    let expected = [
        "A.hs:3:18 `x` is used here, by way of `f`",
        "A.hs:3:24 and `x` is used again here, by way of `f`",
    ];
    assert_eq!(reason(&[("A.hs", source)], "x"), expected);
}

#[test]
fn a_chain_crosses_modules() {
    let main = "import B\nmain = print (square x) where x = length \"x\"\n";
    let library = "module B where\nsquare :: Int -> Int\nsquare n = n * n\n";
    let expected = [
        "A.hs:2:15 `x` goes into `square`",
        "B.hs:3:12 `n` is used here",
        "B.hs:3:16 and `n` is used again here",
    ];
    assert_eq!(reason(&[("A.hs", main), ("B.hs", library)], "x"), expected);
}

#[test]
fn a_library_takes_one_line_under_the_name_that_was_written() {
    let source = "import Data.List\nmain = print (sort [x, 2, 3]) where x = length \"x\"\n";
    let expected = ["A.hs:2:15 `x` goes into `sort`, which uses it more than once"];
    assert_eq!(reason(&[("A.hs", source)], "x"), expected);
}

#[test]
fn recursion_does_not_explain_itself() {
    let source = "go :: [Int] -> Int\ngo (_ : y : ys) = go (y : ys)\ngo [n] = n + n\n\
                  main = print (go [1, x]) where x = length \"x\"\n";
    assert_eq!(
        reason(&[("A.hs", source)], "x").last().unwrap(),
        "A.hs:3:14 and `n` is used again here"
    );
}

#[test]
fn boundaries_are_named() {
    let cell = "import Data.IORef\nmain = newIORef x >> return () where x = length \"x\"\n";
    assert!(
        reason(&[("A.hs", cell)], "x")
            .concat()
            .contains("`newIORef`, which sends it into a mutable cell")
    );
    let module = "module A where\nx = length \"x\"\n";
    assert!(reason(&[("A.hs", module)], "x").concat().contains("`x` is exported"));
}

#[test]
fn a_long_chain_loses_its_middle() {
    let links: String = (1..200).map(|n| format!("f{n} a = f{} a\n", n - 1)).collect();
    let source =
        format!("f0 n = n + n :: Int\n{links}main = print (f199 x) where x = length \"x\"\n");
    let steps = reason(&[("A.hs", &source)], "x");
    assert!(
        steps.len() <= 16 && steps.contains(&"it goes on through further calls".into()),
        "{steps:?}"
    );
    assert_eq!(steps.last().unwrap(), "A.hs:1:12 and `n` is used again here");
}

#[test]
fn thunks_and_lambdas_have_reasons_too() {
    let source = "square n = n * n :: Int\nmain = print (map (\\k -> square (k + 1)) [1, 2])\n";
    let folder = Folder::with(&[("A.hs", source)]);
    let ran = folder.run("why A.hs:2:34").exits(0).prints("this thunk must be updated");
    ran.prints("the thunk goes into `square`").prints("and `n` is used again here");
    let ran = folder.run("why A.hs:2:20 --format json").exits(0);
    assert!(ran.json()["lambdas"][0]["reason"].to_string().contains("`map`"), "{}", ran.out);
}

#[test]
fn a_chain_follows_a_value_through_an_accumulator() {
    let source = "main = print (reverse [x, 'b']) where x = succ 'a'\n";
    assert!(reason(&[("A.hs", source)], "x").last().unwrap().ends_with("uses it at most once"));
}
