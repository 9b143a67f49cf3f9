{-# LANGUAGE GADTs #-}
module RefinedResult where

data Tag a where
  Number :: Tag Int
  Truth :: Tag Bool

initial :: Tag a -> a
initial Number = 0
initial Truth = 'x' -- error: type/mismatch

wrong :: Tag Bool
wrong = Number -- error: type/mismatch
