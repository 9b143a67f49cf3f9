-- The sieve of Eratosthenes as a chain of filters.
module Main (main) where

import System.Environment (getArgs)

sieve :: [Int] -> [Int]
sieve [] = []
sieve (p : xs) = p : sieve [x | x <- xs, x `mod` p /= 0]

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 150
  print (sieve [2 ..] !! size)
