{-# LANGUAGE RecursiveDo #-}
module RecursiveDo where

ones :: Maybe [Int]
ones = mdo -- error: unsupported/feature
  xs <- Just (1 : xs)
  return xs

twos :: Maybe [Int]
twos = do
  rec xs <- Just (2 : xs)
  return xs

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
