{-# LANGUAGE Strict #-}

import Control.Exception

data Pair = Pair Int ~Int

ignore x = 0

spare ~x = 0

outcome :: Int -> IO ()
outcome ~x = try (evaluate x) >>= putStrLn . either (\e -> const "diverges" (e :: SomeException)) show

main = do
  outcome (ignore undefined)
  outcome (spare undefined)
  outcome (let x = undefined :: Int in 1)
  outcome (let ~x = undefined :: Int in 1)
  outcome (case Pair undefined 1 of Pair _ ~y -> y)
  outcome (case Pair 1 undefined of Pair x _ -> x)
