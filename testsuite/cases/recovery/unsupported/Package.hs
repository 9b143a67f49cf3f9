module Package where

import Data.Vector (Vector, fromList) -- error: unsupported/package
import qualified Data.Vector.Unboxed as Unboxed

data Row = Row (Vector Int) deriving (Eq, Show)

instance Num (Vector a)

total :: Row -> Int
total (Row row) = Unboxed.sum (Unboxed.convert (fromList [1] <> row))

same :: Row -> Bool
same row = row == row && show row /= ""

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
