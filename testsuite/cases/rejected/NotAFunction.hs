module NotAFunction where

letter :: Char
letter = 'a' 'b' -- error: type/mismatch
