use std::io::{BufRead, BufReader};

use crate::{EXAMPLE, Folder};

/// The code and the line of each finding.
fn findings(source: &str) -> Vec<String> {
    let ran = Folder::with(&[("A.hs", source)]).run("check A.hs --format json");
    let lines = ran.column("diagnostics", "line");
    let codes = ran.column("diagnostics", "code").into_iter().zip(lines);
    codes.map(|(code, line)| format!("{} {line}", code.as_str().unwrap())).collect()
}

#[test]
fn expectations_that_hold_pass() {
    let source = "\
-- thunkwise: expect f once, a many
f :: Int -> Int
f a = a + b + a   -- thunkwise: expect a many -- a remark
  where b = a * 2 {- thunkwise: expect b drag-free -}
g a = a + 1       -- thunkwise: expect a once  -- {usage: g once, a once}
main = print (f 1, g 2 :: Int, \"-- thunkwise: expect nothing\")
";
    Folder::with(&[("A.hs", source)]).run("check A.hs").exits(0).complains("0 errors, 0 warnings");
}

#[test]
fn a_failed_expectation_comes_with_its_reason() {
    let folder =
        Folder::with(&[("A.hs", &EXAMPLE.replace("+ 1", "+ 1 -- thunkwise: expect y once"))]);
    let ran =
        folder.run("check A.hs").exits(1).prints("`y` is expected to be once, but it is many");
    ran.prints("print (y + y");
}

#[test]
fn faulty_comments_are_errors() {
    let source = "main = print total where total = 'c'
-- thunkwise: expect totl once
-- thunkwise: expect total onse
-- thunkwise: expected total once
-- thunkwise: allow everything
";
    let expected =
        ["expect/unknown-name 2", "expect/malformed 3", "expect/malformed 4", "expect/malformed 5"];
    assert_eq!(findings(source), expected);
    let ran = Folder::with(&[("A.hs", source)]).run("check A.hs").exits(1);
    ran.prints("did you mean `total`?").prints("did you mean `once`?");
}

#[test]
fn bindings_that_are_mentioned_but_never_demanded_are_warned_about() {
    assert_eq!(findings(EXAMPLE), ["usage/never-demanded 5"]);
    Folder::example().run("check A.hs").exits(0);
    Folder::example().run("check A.hs --deny-warnings").exits(1);
    let quiet = "dead = helper 1\nhelper n = n\nmain = print 1 where unmentioned = 2\n";
    assert_eq!(findings(quiet), [""; 0]);
}

#[test]
fn comments_silence_codes() {
    let allow = "-- thunkwise: allow usage/never-demanded";
    let same_line = EXAMPLE.replace("\"never\"", &format!("\"never\" {allow}"));
    let line_above = EXAMPLE.replace("      z =", &format!("      {allow}\n      z ="));
    let whole_file = format!("{}\n{EXAMPLE}", allow.replace("allow", "allow-file"));
    for source in [same_line, line_above, whole_file] {
        assert_eq!(findings(&source), [""; 0], "{source}");
    }
    assert_eq!(findings(&EXAMPLE.replace("+ 1", &format!("+ 1 {allow}"))).len(), 1);
}

#[test]
fn watching_follows_changes_to_imported_modules() {
    let library = |body| format!("module B where\nf :: Int -> Int\nf n = {body}\n");
    let main = "import B\nmain = print (f x) where x = 1 + 2 -- thunkwise: expect x once\n";
    let folder = Folder::with(&[("A.hs", main), ("B.hs", &library("n"))]);
    let mut child = folder.command("check A.hs --watch").spawn().unwrap();
    let lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let mut summaries = lines.filter(|line| line.starts_with("Checked"));
    let first = summaries.next();
    folder.write("B.new", library("n + n"));
    std::fs::rename(folder.path("B.new"), folder.path("B.hs")).unwrap();
    let second = summaries.next();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(first.unwrap(), "Checked 2 files: 0 errors, 0 warnings.");
    assert_eq!(second.unwrap(), "Checked 2 files: 1 error, 0 warnings.");
}

#[test]
fn a_leak_that_optimising_removes_is_only_a_note() {
    let folder = Folder::with(&[("A.hs", "main = print (foldl (+) 0 [1 .. 1000000])\n")]);
    let ran = folder.run("check A.hs --deny-warnings").exits(0).complains("0 warnings, 1 note");
    ran.prints("`foldl` builds a chain").prints("`foldl'`").prints("`ghc -O` would probably");
}

#[test]
fn leaks_are_found_in_a_module_without_main_and_can_be_silenced() {
    let source = "\
module A where
mean xs = sum xs / fromIntegral (length (xs :: [Double]))
ends xs = head xs + last xs
evens = [0, 2 ..] :: [Int]
odds = [1, 3 ..] :: [Int] -- thunkwise: allow leak/constant
";
    assert_eq!(findings(source), ["leak/retained 2", "leak/constant 4"]);
}

#[test]
fn looking_for_leaks_has_no_effects_and_ends() {
    let folder =
        Folder::with(&[("A.hs", "main = writeFile \"made\" \"x\" >> putStrLn \"ran\" >> main\n")]);
    assert_eq!(folder.run("check A.hs").exits(0).out, "");
    assert!(!folder.path("made").exists());
}

#[test]
fn a_long_statement_does_not_hide_the_next() {
    let source = "main = do\n  print (length [1 .. 10 ^ 9])\n  print (foldl (+) 0 [1 .. 10 ^ 9])\n";
    assert_eq!(findings(source), ["leak/accumulator 3"]);
}

#[test]
fn a_finite_constant_is_no_leak_however_much_of_it_is_read() {
    let text = "x".repeat(600);
    let source =
        format!("text = \"{text}\"\nmain = putStrLn (take 100000 text) >> print (head text)\n");
    assert_eq!(findings(&source), [""; 0]);
}
