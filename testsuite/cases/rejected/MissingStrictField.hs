module MissingStrictField where

data Point = Point {x :: !Int, y :: !Int}

origin :: Point
origin = Point {x = 0} -- error: type/record
