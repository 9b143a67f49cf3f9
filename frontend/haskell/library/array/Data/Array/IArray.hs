-- | Immutable arrays, overloaded on their representation.
module Data.Array.IArray
  ( module Data.Ix
  , IArray (bounds), Array, array, listArray, accumArray, (!), indices, elems, assocs
  , (//), accum, amap, ixmap
  ) where

import Data.Ix
import Thunkwise.Array.Boxed (Array)
import Thunkwise.Array.Immutable
