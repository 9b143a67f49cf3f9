module WrongResult where

size :: Int
size = "large" -- error: type/mismatch
