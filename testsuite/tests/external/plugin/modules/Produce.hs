module Produce (squares) where

squares :: Int -> [Int]
squares 0 = []
squares n = n * n `div` 3 : squares (n - 1)
