module Shapes.Shape (Shape (..)) where

data Shape = Square Int | Rectangle Int Int
