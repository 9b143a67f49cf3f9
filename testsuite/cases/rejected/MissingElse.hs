module MissingElse where

sign :: Int -> Int
sign n = (if n > 0 then 1) -- error: syntax/parse
