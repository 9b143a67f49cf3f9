{-# LANGUAGE BangPatterns #-}

-- Prints what Leaking.hs prints, in less space.
import Data.List (foldl')
import System.Environment (getArgs)

mean :: [Int] -> Int
mean = uncurry div . foldl' (\(!total, !count) x -> (total + x, count + 1)) (0, 0)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (mean [1 .. n])
