{-# LANGUAGE GADTs, MagicHash #-}

-- | Changing a value's type without a check.
module Unsafe.Coerce (module Unsafe.Coerce, unsafeCoerce) where

import Thunkwise.Prim (unsafeCoerce)

data UnsafeEquality a b where
  UnsafeRefl :: UnsafeEquality a a

unsafeEqualityProof :: UnsafeEquality a b
unsafeEqualityProof = unsafeCoerce (UnsafeRefl :: UnsafeEquality () ())

unsafeCoerce#, unsafeCoerceUnlifted, unsafeCoerceAddr :: a -> b
unsafeCoerce# x = unsafeCoerce x
unsafeCoerceUnlifted x = unsafeCoerce x
unsafeCoerceAddr x = unsafeCoerce x
