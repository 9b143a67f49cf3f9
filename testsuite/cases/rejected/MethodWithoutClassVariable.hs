module MethodWithoutClassVariable where

class Sized a where
  size :: Int -- error: type/ambiguous
