{-# LANGUAGE TemplateHaskell #-}
module TemplateHaskell where

data Point = Point {_x :: Int}

return [] -- error: unsupported/feature
$(pure [])

spliced :: Int
spliced = $([| 1 + 2 |]) + madeBySplice

quoted = ('spliced, ''Point, [d| f :: Int; f = 1 |])

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
