{-# LANGUAGE Arrows #-}
module Arrows where

import Control.Arrow

step :: Int -> Int
step = proc x -> do -- error: unsupported/feature
  y <- succ -< x
  returnA -< y

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
