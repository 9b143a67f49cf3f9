-- | The array classes with their unchecked methods, which take offsets from zero.
module Data.Array.Base
  ( IArray (..), UArray, STUArray
  , MArray
      (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite)
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  , newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs
  , freeze, thaw, unsafeFreeze, unsafeThaw, safeIndex, safeRangeSize
  ) where

import Thunkwise.Array.Boxed (safeIndex, safeRangeSize)
import Thunkwise.Array.Immutable
import Thunkwise.Array.Mutable
