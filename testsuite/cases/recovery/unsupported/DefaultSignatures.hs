{-# LANGUAGE DefaultSignatures #-}
module DefaultSignatures where

class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String -- error: unsupported/feature
  pretty = show

instance Pretty Int

shown :: String
shown = pretty (1 :: Int)

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
