{-# LANGUAGE BangPatterns #-}

-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

triangle :: Int -> Int -> Int
triangle !total 0 = total
triangle !total k = triangle (total + k) (k - 1)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (triangle 0 n)
