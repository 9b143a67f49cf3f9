{-# LANGUAGE BangPatterns #-}

-- One of two accumulators is strict.
import System.Environment (getArgs)

spread :: [Int] -> Int
spread = go 0 0
  where
    go !high low [] = high - low
    go !high low (x : xs) = go (max high x) (min low x) xs -- leak/accumulator

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (spread [1 .. n])
