{-# LANGUAGE ImplicitParams #-}
module ImplicitParams where

scaled :: (?factor :: Int) => Int -> Int -- error: unsupported/feature
scaled n = n * ?factor

doubled :: Int
doubled = let ?factor = 2 in scaled 1

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
