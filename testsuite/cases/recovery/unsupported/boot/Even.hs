module Even where

import Odd

isEven :: Int -> Bool
isEven 0 = True
isEven n = isOdd (n - 1)
