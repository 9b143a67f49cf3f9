-- The edits that a test may make to a line follow it, each after `-- or:`.
module Shapes where                               -- or: module Shapes (Shape (..), Sized (..), scale, total) where

data Shape = Square Int | Group [Shape]           -- or: data Shape = Square !Int | Group [Shape] -- or: data Shape = Group [Shape] | Square Int | Dot

class Sized a where
  size :: a -> Int
  twice :: a -> Int
  twice x = 2 * size x                            -- or:   twice x = size x + size x

instance Sized Shape where
  size (Square side) = side                       -- or:   size (Square side) = side * side -- or:   size (Square _) = 0
  size (Group parts) = total parts                -- or:   size (Group parts) = length parts + total parts

total :: Sized a => [a] -> Int                    -- or: total :: [Shape] -> Int
total [] = 0
total (x : xs) = size x + total xs                -- or: total (x : xs) = twice x + total xs -- or: total (x : _) = size x

scale :: Int -> Shape -> Shape
scale k (Square side) = Square (k * side)         -- or: scale _ (Square side) = Square side -- or: scale k (Square side) = Square (k * 'x')
scale k (Group parts) = Group (map (scale k) parts)  -- or: scale k (Group parts) = regroup k parts

regroup k parts = Group [scale k part | part <- parts]  -- or: regroup k parts = scale k (head parts) -- or: regroup k parts = (
