module MethodType where

data Unit = Unit

instance Show Unit where
  show _ = True -- error: type/mismatch
