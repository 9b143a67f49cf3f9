{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | Signed whole numbers of fixed widths.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits
import Data.Ix (Ix)
import Thunkwise.Enum (boundedEnumFrom, boundedEnumFromThen)
import Thunkwise.Narrow
import Thunkwise.Read (readsIntegral)
import Thunkwise.Word (checkedPred, checkedSucc, checkedToEnum, integralFromThenTo, integralFromTo)

newtype Int8 = Int8 (Narrow Int8)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Int8 where
  {-# INLINE narrow #-}
  narrow x = keepSigned 56 x
  width _ = 8

instance Show Int8 where
  showsPrec precedence (Int8 n) rest = showsPrec precedence n rest

instance Read Int8 where
  readsPrec precedence text = readsIntegral precedence text

newtype Int16 = Int16 (Narrow Int16)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Int16 where
  {-# INLINE narrow #-}
  narrow x = keepSigned 48 x
  width _ = 16

instance Show Int16 where
  showsPrec precedence (Int16 n) rest = showsPrec precedence n rest

instance Read Int16 where
  readsPrec precedence text = readsIntegral precedence text

newtype Int32 = Int32 (Narrow Int32)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Int32 where
  {-# INLINE narrow #-}
  narrow x = keepSigned 32 x
  width _ = 32

instance Show Int32 where
  showsPrec precedence (Int32 n) rest = showsPrec precedence n rest

instance Read Int32 where
  readsPrec precedence text = readsIntegral precedence text

newtype Int64 = Int64 Int
  deriving (Eq, Ord, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Enum Int64 where
  succ n = checkedSucc "Int64" n
  pred n = checkedPred "Int64" n
  toEnum n = checkedToEnum "Int64" n
  fromEnum (Int64 n) = fromEnum n
  enumFrom first = boundedEnumFrom first
  enumFromThen first second = boundedEnumFromThen first second
  enumFromTo first limit = integralFromTo first limit
  enumFromThenTo first second limit = integralFromThenTo first second limit

instance Show Int64 where
  showsPrec precedence (Int64 n) rest = showsPrec precedence n rest

instance Read Int64 where
  readsPrec precedence text = readsIntegral precedence text
