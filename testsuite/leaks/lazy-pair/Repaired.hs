{-# LANGUAGE BangPatterns #-}

-- Prints what Leaking.hs prints, in less space.
import Data.List (foldl')
import System.Environment (getArgs)

step :: (Int, Int) -> Int -> (Int, Int)
step (!total, !count) x = (total + x, count + 1)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (foldl' step (0, 0) [1 .. n])
