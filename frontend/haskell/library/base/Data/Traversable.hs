{-# LANGUAGE NoImplicitPrelude #-}

-- | Structures that can be rebuilt from left to right with an effect at each element.
module Data.Traversable
  ( Traversable (traverse, sequenceA, mapM, sequence)
  , for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault
  ) where

import Thunkwise.Traversable
