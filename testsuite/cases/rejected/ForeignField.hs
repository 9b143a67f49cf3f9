module ForeignField where

data Shape = Circle {radius :: Double} | Square {side :: Double}

shape :: Shape
shape = Circle {side = 1} -- error: type/record
