module RecursionIsMonomorphic where

depth x = if null x then 0 else depth [x] -- error: type/mismatch
