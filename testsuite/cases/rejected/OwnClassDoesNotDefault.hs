module OwnClassDoesNotDefault where

class Sized a where
  size :: a -> Int

instance Sized Integer where
  size _ = 8

bytes :: Int
bytes = size 1 -- error: type/ambiguous
