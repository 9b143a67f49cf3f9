module NotAMethod where

data Unit = Unit

instance Show Unit where
  display _ = "" -- error: scope/not-a-method
