module UnknownVariable where

total :: Int
total = missing + 1 -- error: scope/not-in-scope
