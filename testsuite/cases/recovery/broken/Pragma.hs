{-# LANGUAGE LambdaCases #-} -- error: syntax/extension
module Pragma where

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
