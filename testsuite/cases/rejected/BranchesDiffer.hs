module BranchesDiffer where

choose :: Bool -> Char
choose flag =
  if flag
    then 'y'
    else "n" -- error: type/mismatch
