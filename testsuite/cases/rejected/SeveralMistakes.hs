module SeveralMistakes where

size :: Int
size = 'x' -- error: type/mismatch

fine :: Int
fine = size + 1

name :: String
name = fine -- error: type/mismatch
