use serde_json::Value;

use crate::Folder;

#[test]
fn a_program_reaches_arguments_streams_and_files() {
    let source = "\
import System.Environment
import System.Exit
import System.IO
main = do
  [path, flag] <- getArgs
  getContents >>= writeFile path
  appendFile path flag
  readFile path >>= putStr . reverse
  hPutStr stderr \"done\"
  exitWith (ExitFailure 7)
";
    let folder = Folder::with(&[("A.hs", source)]);
    let ran = folder.feed("run A.hs -- out.txt --verify", "λx").exits(7);
    assert_eq!((ran.out.as_str(), ran.error.as_str()), ("yfirev--xλ", "done"));
    assert_eq!(folder.read("out.txt"), "λx--verify".as_bytes());
}

#[test]
fn faults_exit_with_1() {
    let run = |source| Folder::with(&[("A.hs", source)]).run("run A.hs").exits(1);
    run("main = putStrLn \"before\" >> error \"boom\"").prints("before").complains("boom");
    run("main = readFile \"absent\" >>= putStr").complains("does not exist");
    run("main = let n = n + 1 in print (n :: Int)").complains("<<loop>>");
    run("module A where\nanswer = 42").complains("no `main`");
    assert_eq!(run("main = putStrLn \"ran\"\nbad = nope").complains("nope").out, "");
}

#[test]
fn limits_stop_a_run() {
    let folder = Folder::with(&[("A.hs", "main = let xs = [1 ..] in print (length xs + sum xs)")]);
    folder.run("run A.hs --max-steps 10000").exits(1).complains("10000 steps; --max-steps");
    folder.run("run A.hs --max-heap 8M").exits(1).complains("8 MiB; --max-heap");
}

#[test]
fn statistics_count_the_update_that_is_avoided() {
    let source = "def main : Int = let x = 1 + 2 in let y = (\\(z : Int) -> z) x in y + y";
    let folder = Folder::with(&[("a.core", source)]);
    folder
        .run("run a.core --verify --stats s.json")
        .exits(0)
        .prints("6")
        .complains("100.0% of the limit");
    let stats: Value = serde_json::from_slice(&folder.read("s.json")).unwrap();
    let keys = ["thunks_entered", "entered_once", "updates_avoided", "violations"];
    assert_eq!(keys.map(|key| stats[key].clone()), [3, 2, 2, 0], "`main` is a thunk too");
    assert!(
        ["cells_allocated", "peak_heap_cells", "peak_stack"].iter().all(|key| stats[key].is_u64())
    );
}

#[test]
fn the_summary_names_the_sites_that_cost_most() {
    let source = "\
pick :: Int -> Int
pick n = let big = n * 1000 in if n > 0 then big else big + big
main = print (sum (map pick [1 .. 500]))
";
    let folder = Folder::with(&[("A.hs", source)]);
    let ran = folder.run("run A.hs --verify").exits(0).complains("cost most");
    let is_big = |line: &str| {
        line.split_whitespace().eq(["500", "of", "500", "A.hs:2:20", "in", "Main.pick"])
    };
    assert!(ran.error.lines().any(is_big), "{}", ran.error);
    assert_eq!(folder.run("run A.hs --verify --quiet").error, "");
}

#[test]
fn a_plain_run_avoids_no_update() {
    let folder = Folder::example();
    let avoided = |options: &str| {
        folder.run(&format!("run A.hs --stats s.json {options}")).exits(0).prints("8");
        let stats: Value = serde_json::from_slice(&folder.read("s.json")).unwrap();
        stats["updates_avoided"].as_u64().unwrap()
    };
    assert!(avoided("") > 0);
    assert_eq!(avoided("--plain"), 0);
}

#[test]
fn sites_are_in_definitions_that_the_programmer_can_name() {
    let source =
        "data T = T Int\ninstance Show T where show (T n) = show (n + 1)\nmain = print (T 1)\n";
    let folder = Folder::with(&[("A.hs", source)]);
    folder.run("run A.hs --verify --stats s.json").exits(0);
    let stats = String::from_utf8(folder.read("s.json")).unwrap();
    assert!(stats.contains("show of instance Show T") && !stats.contains(".$"), "{stats}");
}
