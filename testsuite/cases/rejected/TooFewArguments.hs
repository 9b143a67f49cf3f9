module TooFewArguments where

total :: Int
total = length -- error: type/mismatch
