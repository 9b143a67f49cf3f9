module ConstructorArity where

content :: Maybe Int -> Int
content (Just x y) = x -- error: type/pattern
