module RepeatedParameter where

data Pair a a = Pair a a -- error: scope/duplicate
