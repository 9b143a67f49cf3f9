{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | Unsigned whole numbers of fixed widths.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import Data.Ix (Ix)
import Thunkwise.Enum (boundedEnumFrom, boundedEnumFromThen)
import Thunkwise.Narrow
import Thunkwise.Read (readsIntegral)
import Thunkwise.Word (checkedPred, checkedSucc, checkedToEnum, integralFromThenTo, integralFromTo)

newtype Word8 = Word8 (Narrow Word8)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Word8 where
  {-# INLINE narrow #-}
  narrow x = keepUnsigned 0xff x
  width _ = 8

instance Show Word8 where
  showsPrec precedence (Word8 n) rest = showsPrec precedence n rest

instance Read Word8 where
  readsPrec precedence text = readsIntegral precedence text

newtype Word16 = Word16 (Narrow Word16)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Word16 where
  {-# INLINE narrow #-}
  narrow x = keepUnsigned 0xffff x
  width _ = 16

instance Show Word16 where
  showsPrec precedence (Word16 n) rest = showsPrec precedence n rest

instance Read Word16 where
  readsPrec precedence text = readsIntegral precedence text

newtype Word32 = Word32 (Narrow Word32)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Word32 where
  {-# INLINE narrow #-}
  narrow x = keepUnsigned 0xffffffff x
  width _ = 32

instance Show Word32 where
  showsPrec precedence (Word32 n) rest = showsPrec precedence n rest

instance Read Word32 where
  readsPrec precedence text = readsIntegral precedence text

newtype Word64 = Word64 Word
  deriving (Eq, Ord, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Enum Word64 where
  succ n = checkedSucc "Word64" n
  pred n = checkedPred "Word64" n
  toEnum n = checkedToEnum "Word64" n
  fromEnum (Word64 n) = fromEnum n
  enumFrom first = boundedEnumFrom first
  enumFromThen first second = boundedEnumFromThen first second
  enumFromTo first limit = integralFromTo first limit
  enumFromThenTo first second limit = integralFromThenTo first second limit

instance Show Word64 where
  showsPrec precedence (Word64 n) rest = showsPrec precedence n rest

instance Read Word64 where
  readsPrec precedence text = readsIntegral precedence text

-- | Reverses the order of the groups of so many bits.
reverseGroups :: (FiniteBits a, Num a) => Int -> a -> a
reverseGroups size x = foldl append 0 [0, size .. finiteBitSize x - size]
  where append done offset = shiftL done size .|. (shiftR x offset .&. (bit size - 1))

byteSwap16 :: Word16 -> Word16
byteSwap16 x = reverseGroups 8 x

byteSwap32 :: Word32 -> Word32
byteSwap32 x = reverseGroups 8 x

byteSwap64 :: Word64 -> Word64
byteSwap64 x = reverseGroups 8 x

bitReverse8 :: Word8 -> Word8
bitReverse8 x = reverseGroups 1 x

bitReverse16 :: Word16 -> Word16
bitReverse16 x = reverseGroups 1 x

bitReverse32 :: Word32 -> Word32
bitReverse32 x = reverseGroups 1 x

bitReverse64 :: Word64 -> Word64
bitReverse64 x = reverseGroups 1 x
