-- Sorts pseudo-random numbers and prints a checksum that depends on their order.
module Main (main) where

import Data.List (foldl')
import System.Environment (getArgs)

quicksort :: Ord a => [a] -> [a]
quicksort [] = []
quicksort (pivot : xs) =
  quicksort [x | x <- xs, x < pivot] ++ [pivot] ++ quicksort [x | x <- xs, x >= pivot]

randoms :: Int -> [Int]
randoms = iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648)

checksum :: [Int] -> Int
checksum = foldl' (\acc x -> (acc * 31 + x) `mod` 1000003) 0

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 1000
  print (checksum (quicksort (take size (randoms 42))))
