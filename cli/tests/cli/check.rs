use std::io::{BufRead, BufReader};

use crate::{EXAMPLE, Folder};

/// The code and the line of each finding.
pub fn findings(source: &str) -> Vec<String> {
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
