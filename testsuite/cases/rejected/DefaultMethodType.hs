module DefaultMethodType where

class Named a where
  name :: a -> String
  name x = x -- error: type/mismatch
