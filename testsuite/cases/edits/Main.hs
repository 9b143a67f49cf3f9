module Main (main) where                          -- or: module Other where

import Shapes                                     -- or: import Shapes hiding (scale)

newtype Factor = Factor Int                       -- or: data Factor = Factor Int

pick a b = a                                      -- or: pick a b = b -- or: pick a b = a `seq` b -- or: pick a b = if a > b then a else b

row :: Int -> [Shape]
row 0 = []
row n = Square (n + 1) : row (n - 1)              -- or: row n = let side = n + 1 in Square side : Square side : row (n - 1)

measure :: Factor -> Int
measure (Factor k) =
  let shapes = row 3
      left = total shapes                         -- or:       left = 1 + 2
      right = size (scale k (Group shapes))       -- or:       right = twice (Group (row k))
   in pick left right                             -- or:    in pick left left -- or:    in measure (Factor right)

main :: IO ()
main = print (measure (Factor (1 + 1)))           -- or: main = print (length (row 2))
