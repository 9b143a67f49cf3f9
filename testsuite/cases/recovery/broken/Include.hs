{-# LANGUAGE CPP #-}
module Include where

#include "absent.h" -- error: syntax/cpp

limit = LIMIT

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
