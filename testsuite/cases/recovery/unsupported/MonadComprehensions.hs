{-# LANGUAGE MonadComprehensions #-}
module MonadComprehensions where

positive :: Maybe Int -> Maybe Int
positive m = [x | x <- m, x > 0] -- error: unsupported/feature

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
