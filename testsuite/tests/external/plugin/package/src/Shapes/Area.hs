module Shapes.Area (totalArea) where

import Shapes.Shape

area :: Shape -> Int
area = \case
  Square side -> side * side                     -- thunkwise: expect side many
  Rectangle width height -> width * height       -- thunkwise: expect width once

totalArea :: [Shape] -> Int
totalArea [] = 0
totalArea (shape : rest) = area shape + totalArea rest
