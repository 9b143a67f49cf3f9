-- | The annotations for parallel evaluation. The machine has one thread, so no spark runs.
module GHC.Conc (par, pseq, numCapabilities) where

infixr 0 `par`, `pseq`

{-# INLINE par #-}
par :: a -> b -> b
par _ y = y

{-# INLINE pseq #-}
pseq :: a -> b -> b
pseq x y = seq x y

numCapabilities :: Int
numCapabilities = 1
