module MissingContext where

same :: a -> a -> Bool
same x y = x == y -- error: type/missing-instance
