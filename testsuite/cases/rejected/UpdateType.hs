module UpdateType where

data Point = Point {x :: Int}

move :: Point -> Point
move point = point {x = "left"} -- error: type/mismatch
