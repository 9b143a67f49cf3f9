module UpdateAcrossConstructors where

data Shape = Circle {radius :: Double} | Square {side :: Double}

grow :: Shape -> Shape
grow shape = shape {radius = 2, side = 2} -- error: type/record
