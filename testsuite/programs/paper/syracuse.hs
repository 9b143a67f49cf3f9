-- The start, up to a limit, from which the Syracuse sequence takes longest to reach one.
module Main (main) where

import System.Environment (getArgs)

syracuse :: Int -> Int
syracuse n
  | even n = n `div` 2
  | otherwise = 3 * n + 1

flight :: Int -> Int
flight n = length (takeWhile (/= 1) (iterate syracuse n))

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 300
  print (maximum [(flight n, n) | n <- [1 .. size]])
