module AmbiguousName where

map :: Int
map = 1

twice :: Int
twice = map + 1 -- error: scope/ambiguous
