{-# LANGUAGE OverloadedLists #-}
module OverloadedLists where

import Data.Set (Set)

small, large :: Set Int
small = [1, 2] -- error: unsupported/feature
large = [1 .. 100]

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
