{-# LANGUAGE FlexibleInstances #-}
module OverlappingInstances where

class Named a where
  name :: a -> String

instance Named [a] where
  name _ = "list"

instance Named [Char] where
  name _ = "string"

shown :: String
shown = name "text" -- error: type/ambiguous
