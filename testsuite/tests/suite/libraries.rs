//! What the bundled libraries do that GHC cannot judge.

use std::fs;
use std::process::Output;

use thunkwise_testsuite::{output, thunkwise};

fn run(source: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("Main.hs");
    fs::write(&file, source).unwrap();
    output(thunkwise!("run", &file))
}

#[test]
fn random_numbers_fill_their_range_evenly_and_follow_the_seed() {
    let ran = run("
import Data.List
import Random
main = do
  let dice seed = take 1200 (randomRs (1, 6 :: Int) (mkStdGen seed))
      reals = take 500 (randoms (snd (split (mkStdGen 1)))) :: [Double]
  print [(head same, abs (length same - 200) < 50) | same <- group (sort (dice 1))]
  print (dice 2 == dice 2, dice 2 == dice 3)
  print (minimum reals >= 0, maximum reals < 1, round (sum reals / 50))
  setStdGen (mkStdGen 1) >> randomRIO (1, 6) >>= print . (== head (dice 1))
");
    let expected = "[(1,True),(2,True),(3,True),(4,True),(5,True),(6,True)]\n\
        (True,False)\n(True,True,5)\nTrue\n";
    assert_eq!(String::from_utf8_lossy(&ran.stdout), expected);
}

#[test]
fn threads_that_must_take_turns_stop_with_a_message() {
    let ran = run("
import Control.Concurrent
main = do
  question <- newEmptyMVar
  forkIO (takeMVar question >>= print) >> yield >> putMVar question 'q'
");
    assert_eq!(ran.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&ran.stderr).contains("waits for the one that it interrupted"));
}
