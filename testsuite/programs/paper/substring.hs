-- Looks for a run of numbers in an endless list.
module Main (main) where

import Data.List (isPrefixOf, tails)
import System.Environment (getArgs)

substring :: Eq a => [a] -> [a] -> Bool
substring xs ys = any (isPrefixOf xs) (tails ys)

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 3000
  print (substring [size .. size + 10] [1 :: Int ..])
