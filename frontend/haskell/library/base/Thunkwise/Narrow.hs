{-# LANGUAGE BangPatterns, GeneralizedNewtypeDeriving #-}

-- | Whole numbers of fewer than 64 bits. "Data.Int" and "Data.Word" derive their instances from these.
module Thunkwise.Narrow (Narrow (..), Width (..), keepSigned, keepUnsigned) where

import Data.Bits
import GHC.Ix (Ix (..))
import Thunkwise.Enum (boundedEnumFrom, boundedEnumFromThen)
import Thunkwise.Exception (ArithException (Overflow), throw)
import Thunkwise.Prim (intAnd, intShiftLeft, intShiftRight)
import Thunkwise.Word (checkedPred, checkedSucc, checkedToEnum)

-- | An 'Int' that lies in the range of the type @w@.
newtype Narrow w = Narrow Int
  deriving (Eq, Ord)

class Width w where
  -- | Wraps around into the range.
  narrow :: Int -> Narrow w

  -- | The number of bits. The argument is not examined.
  width :: Narrow w -> Int

{-# INLINE keepSigned #-}
keepSigned :: Int -> Int -> Narrow w
keepSigned spareBits x = Narrow (intShiftRight (intShiftLeft x spareBits) spareBits)

{-# INLINE keepUnsigned #-}
keepUnsigned :: Int -> Int -> Narrow w
keepUnsigned mask x = Narrow (intAnd x mask)

-- | The value's bits, with zeros above them.
rawBits :: Width w => Narrow w -> Int
rawBits n@(Narrow x) = x .&. (bit (width n) - 1)

typeName :: Width w => Narrow w -> String
typeName n = (if isSigned n then "Int" else "Word") ++ show (width n)

instance Show (Narrow w) where
  showsPrec precedence (Narrow x) rest = showsPrec precedence x rest

instance Width w => Bounded (Narrow w) where
  minBound = min 0 (topBit 0)
  maxBound = complement minBound

topBit :: Width w => Narrow w -> Narrow w
topBit n = bit (width n - 1)

instance Width w => Num (Narrow w) where
  {-# INLINE (+) #-}
  Narrow x + Narrow y = narrow (x + y)
  {-# INLINE (-) #-}
  Narrow x - Narrow y = narrow (x - y)
  {-# INLINE (*) #-}
  Narrow x * Narrow y = narrow (x * y)
  negate (Narrow x) = narrow (negate x)
  abs (Narrow x) = narrow (abs x)
  signum (Narrow x) = Narrow (signum x)
  {-# INLINE fromInteger #-}
  fromInteger n = narrow (fromInteger n)

instance Width w => Real (Narrow w) where
  toRational (Narrow x) = toRational x

instance Width w => Enum (Narrow w) where
  succ n = checkedSucc (typeName n) n
  pred n = checkedPred (typeName n) n
  toEnum x = let n = checkedToEnum (typeName n) x in n
  {-# INLINE fromEnum #-}
  fromEnum (Narrow x) = x
  enumFrom first = boundedEnumFrom first
  enumFromThen first second = boundedEnumFromThen first second
  enumFromTo (Narrow first) (Narrow limit) = map Narrow [first .. limit]
  enumFromThenTo (Narrow first) (Narrow second) (Narrow limit) = map Narrow [first, second .. limit]

instance Width w => Integral (Narrow w) where
  quot (Narrow n) (Narrow d) = quotient (quot n d)
  rem (Narrow n) (Narrow d) = Narrow (rem n d)
  div (Narrow n) (Narrow d) = quotient (div n d)
  mod (Narrow n) (Narrow d) = Narrow (mod n d)
  quotRem !n !d = let { !q = quot n d; !r = rem n d } in (q, r)
  divMod !n !d = let { !q = div n d; !r = mod n d } in (q, r)
  {-# INLINE toInteger #-}
  toInteger (Narrow x) = toInteger x

-- | Only the least number divided by -1 is out of range.
quotient :: Width w => Int -> Narrow w
quotient !x = let !n = narrow x in if fromEnum n == x then n else throw Overflow

instance Ix (Narrow w) where
  range (Narrow low, Narrow high) = map Narrow [low .. high]
  unsafeIndex (Narrow low, _) (Narrow i) = i - low
  inRange (low, high) !i = low <= i && i <= high

instance Width w => Bits (Narrow w) where
  {-# INLINE (.&.) #-}
  Narrow x .&. Narrow y = Narrow (x .&. y)
  {-# INLINE (.|.) #-}
  Narrow x .|. Narrow y = Narrow (x .|. y)
  {-# INLINE xor #-}
  xor (Narrow x) (Narrow y) = Narrow (xor x y)
  complement (Narrow x) = narrow (complement x)
  shiftL (Narrow x) count = narrow (shiftL x count)
  shiftR (Narrow x) count = Narrow (shiftR x count)
  rotate !n steps =
    let { !count = steps `mod` width n; !x = rawBits n } in narrow (shiftL x count .|. shiftR x (width n - count))
  zeroBits = Narrow 0
  bit index = narrow (bit index)
  testBit n index = testBitDefault n index
  bitSizeMaybe n = Just (width n)
  isSigned n = topBit n < 0
  popCount n = popCount (rawBits n)

instance Width w => FiniteBits (Narrow w) where
  finiteBitSize n = width n
  countLeadingZeros !n = countLeadingZeros (rawBits n) - (64 - width n)
  countTrailingZeros !n = min (width n) (countTrailingZeros (rawBits n))
