module Spiral (spiral) where

import Shapes.Shape

spiral :: Int -> [Shape]
spiral 0 = []
spiral n = shape : rest
  where
    shape = if even n then Square n else Rectangle n (n + 1)
    rest = spiral (n - 1)                        -- thunkwise: expect rest once
