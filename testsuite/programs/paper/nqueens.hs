-- Counts the ways to place queens so that none attacks another.
module Main (main) where

import System.Environment (getArgs)

queens :: Int -> [[Int]]
queens n = place n
  where
    place 0 = [[]]
    place k = [q : qs | qs <- place (k - 1), q <- [1 .. n], safe q qs]

safe :: Int -> [Int] -> Bool
safe q qs = and [q /= c && abs (q - c) /= d | (d, c) <- zip [1 ..] qs]

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 7
  print (length (queens size))
