module DuplicateInstance where

data Unit = Unit

instance Eq Unit where -- error: type/declaration
  _ == _ = True

instance Eq Unit where
  _ == _ = False
