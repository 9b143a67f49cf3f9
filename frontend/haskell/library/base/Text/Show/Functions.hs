-- | A 'Show' instance for functions.
module Text.Show.Functions () where

instance Show (a -> b) where
  showsPrec _ _ rest = "<function>" ++ rest
