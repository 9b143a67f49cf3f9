module WeakContext where

smaller :: Eq a => a -> a -> Bool
smaller x y = x < y -- error: type/missing-instance
