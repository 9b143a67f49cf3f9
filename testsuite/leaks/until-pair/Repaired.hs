{-# LANGUAGE BangPatterns #-}

-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

fibonacci :: Int -> Int
fibonacci n = result
  where
    (_, result, _) = until (\(k, _, _) -> k == n) next (0, 0, 1)
    next (k, !a, !b) = (k + 1, b, (a + b) `mod` 997)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (fibonacci n)
