{-# LANGUAGE ParallelListComp #-}
module ParallelListComp where

pairs :: [(Int, Char)]
pairs = [(n, c) | n <- [1 ..] | c <- "abc"] -- error: unsupported/feature

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
