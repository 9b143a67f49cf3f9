-- | Mutable arrays, overloaded on their representation and their monad.
module Data.Array.MArray
  ( module Data.Ix
  , MArray (getBounds, newArray, newArray_)
  , newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  ) where

import Data.Ix
import Thunkwise.Array.Mutable
