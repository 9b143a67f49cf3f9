module DividingInts where

mean :: [Int] -> Int
mean xs = sum xs / length xs -- error: type/missing-instance
