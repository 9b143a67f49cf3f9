-- | GHC's home of boxed arrays, with unchecked indexing.
module GHC.Arr (module Exported) where

import Data.Array as Exported 
import GHC.Ix as Exported (Ix (..))
import Thunkwise.Array.Boxed as Exported (numElements, safeIndex, safeRangeSize, unsafeAt)
