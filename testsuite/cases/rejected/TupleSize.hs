module TupleSize where

pair :: (Int, Int)
pair = (1, 2, 3) -- error: type/mismatch
