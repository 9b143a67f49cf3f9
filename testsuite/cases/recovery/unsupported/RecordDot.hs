{-# LANGUAGE OverloadedRecordDot #-}
module RecordDot where

data Point = Point {x :: Int, y :: Int}

size :: Point -> Int
size point = point.x + point.y -- error: unsupported/feature

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
