module WrongArgument where

negated :: Bool
negated =
  not
    'x' -- error: type/mismatch
