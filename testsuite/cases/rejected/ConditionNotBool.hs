module ConditionNotBool where

choose :: Char -> Int
choose c =
  if c -- error: type/mismatch
    then 1
    else 2
