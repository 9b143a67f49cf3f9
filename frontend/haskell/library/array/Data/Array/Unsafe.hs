-- | Conversions after which the original array must not be used. There are no casts, because
-- elements are not stored as bytes.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw) where

import Thunkwise.Array.Mutable
