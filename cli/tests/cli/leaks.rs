use crate::Folder;
use crate::check::findings;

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

#[test]
fn a_parameter_that_is_not_always_needed_leaks_when_optimised_too() {
    let severity = |result: &str| {
        let source = format!(
            "go 0 total = {result}\ngo n total = go (n - 1 :: Int) (total + n)\nmain = print (go 100000 0)\n"
        );
        let ran = Folder::with(&[("A.hs", &source)]).run("check A.hs --format json");
        ran.column("diagnostics", "severity")
    };
    assert_eq!(severity("total"), ["note"]);
    assert_eq!(severity("Just total"), ["warning"]);
}

#[test]
fn overloaded_exports_are_tried_with_lists_and_io() {
    let source = "\
module A where
import Control.Monad
mean xs = sum xs / fromIntegral (length xs)
count f = \\xs -> foldM (\\n x -> f x >>= \\k -> return (n + k :: Int)) 0 (id <$> xs)
visit :: (Traversable t, Applicative f) => (a -> f ()) -> t a -> f Int
visit f xs = length xs <$ traverse f xs
";
    let found = findings(source);
    for expected in ["leak/retained 3", "leak/accumulator 4", "leak/retained 6"] {
        assert!(found.iter().any(|it| it == expected), "{expected} is not in {found:?}");
    }
}

#[test]
fn a_program_that_rejects_the_made_up_input_has_its_functions_tried() {
    let source = "\
import Data.List (foldl')
import qualified Data.Map as Map
parse line = case break (== ',') line of (key, _ : value) -> (key, read value :: Int)
tally :: [(String, Int)] -> Map.Map String Int
tally = foldl' (\\totals (key, value) -> Map.insertWith (+) key value totals) Map.empty
main = interact (show . tally . map parse . lines)
";
    assert_eq!(findings(source), ["leak/accumulator 5"]);
}

#[test]
fn a_branch_that_main_does_not_take_is_tried() {
    let source = "\
import System.Environment
ends n = let xs = [1 .. n :: Int] in last xs + head xs
main = getArgs >>= \\given -> case given of
  [\"--ends\", n] -> print (ends (read n))
  _ -> print (last [1 .. read (head given) :: Int])
";
    assert_eq!(findings(source), ["leak/retained 2"]);
}

#[test]
fn a_pipeline_of_streams_is_no_chain() {
    let source = "\
sieve (p : rest) = p : sieve (filter (\\n -> n `mod` p /= 0) rest)
main = mapM_ print (take 100000 (sieve [2 :: Int ..]))
";
    assert_eq!(findings(source), [""; 0]);
}

#[test]
fn a_fixed_table_is_no_leak_while_it_is_built() {
    let source = "\
table = [(key, key * key) | key <- [1 .. 300 :: Integer]]
main = mapM_ (\\key -> print (lookup (key `mod` 300) table)) [1 .. 1000000]
";
    assert_eq!(findings(source), [""; 0]);
}

#[test]
fn a_table_of_many_literals_is_searched_like_any_other() {
    let rows: Vec<_> = (0..5000).map(|it| format!("({}, 1)", it % 100)).collect();
    let source = format!(
        "rows = [{}] :: [(Int, Int)]\nmain = print (length rows, foldl (+) 0 [1 .. 100000])\n",
        rows.join(", ")
    );
    assert_eq!(findings(&source), ["leak/accumulator 2"]);
}
