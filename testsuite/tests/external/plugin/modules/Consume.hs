module Consume (consume) where

consume :: [Int] -> Int
consume [] = 0
consume (x : xs) = x + consume xs
{-# NOINLINE consume #-}
