module TypeAsClass where

same :: Maybe a => a -> a -- error: type/kind
same x = x
