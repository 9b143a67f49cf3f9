module FieldTypesDiffer where

data Shape = Circle {size :: Double} | Square {size :: Int} -- error: type/record
