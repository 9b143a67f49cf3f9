{-# LANGUAGE UnboxedTuples #-}
module UnboxedTuples where

pair :: a -> (# a, a #) -- error: unsupported/feature
pair x = (# x, x #)

first :: a -> a
first x = case pair x of (# a, _ #) -> a

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
