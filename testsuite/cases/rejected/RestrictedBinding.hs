module RestrictedBinding where

add = (+)

whole :: Int
whole = add 1 2

fraction :: Double
fraction = add 1 2 -- error: type/mismatch
