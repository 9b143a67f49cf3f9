{-# LANGUAGE LinearTypes #-}
module LinearTypes where

linear :: a %1 -> a -- error: unsupported/feature
linear x = x

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
