module Itself where

import Itself -- error: module/cycle

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
