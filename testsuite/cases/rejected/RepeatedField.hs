module RepeatedField where

data Point = Point {x :: Int}

origin :: Point
origin = Point {x = 0, x = 1} -- error: type/record
