{-# LANGUAGE BangPatterns, GeneralizedNewtypeDeriving #-}

-- | Whole numbers that are never negative.
module Numeric.Natural (Natural) where

import Data.Bits
import Data.Ix (Ix)
import Thunkwise.Exception (ArithException (Underflow), throw)

newtype Natural = Natural Integer
  deriving (Eq, Ord, Ix, Real, Integral)

instance Show Natural where
  showsPrec precedence (Natural n) rest = showsPrec precedence n rest

instance Read Natural where
  readsPrec precedence text = [(Natural n, rest) | (n, rest) <- readsPrec precedence text, n >= 0]

instance Num Natural where
  Natural m + Natural n = Natural (m + n)
  Natural m - Natural n = fromInteger (m - n)
  Natural m * Natural n = Natural (m * n)
  abs n = n
  signum (Natural n) = Natural (signum n)
  fromInteger !n = if n < 0 then throw Underflow else Natural n

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum !n = if n < 0 then errorWithoutStackTrace "toEnum: unexpected negative Int" else Natural (toInteger n)
  fromEnum (Natural n) = fromInteger n
  enumFrom (Natural first) = map Natural [first ..]
  enumFromThen (Natural first) (Natural second) = map Natural (takeWhile (>= 0) [first, second ..])
  enumFromTo (Natural first) (Natural limit) = map Natural [first .. limit]
  enumFromThenTo (Natural first) (Natural second) (Natural limit) = map Natural [first, second .. limit]

instance Bits Natural where
  Natural m .&. Natural n = Natural (m .&. n)
  Natural m .|. Natural n = Natural (m .|. n)
  xor (Natural m) (Natural n) = Natural (xor m n)
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  shift (Natural n) count = Natural (shift n count)
  rotate n count = shift n count
  zeroBits = Natural 0
  bit index = Natural (bit index)
  clearBit (Natural n) index = Natural (clearBit n index)
  testBit (Natural n) index = testBit n index
  bitSizeMaybe _ = Nothing
  isSigned _ = False
  popCount (Natural n) = popCount n
