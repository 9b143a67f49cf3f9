module TooManyArguments where

answer :: Bool
answer = not True False -- error: type/mismatch
