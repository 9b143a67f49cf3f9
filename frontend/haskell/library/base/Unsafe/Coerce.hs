-- | Changing a value's type without a check.
module Unsafe.Coerce (unsafeCoerce) where

import Thunkwise.Prim (unsafeCoerce)
