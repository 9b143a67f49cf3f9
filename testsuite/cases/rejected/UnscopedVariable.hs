module UnscopedVariable where

outer :: a -> a
outer x = inner
  where
    inner :: a
    inner = x -- error: type/mismatch
