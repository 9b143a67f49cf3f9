{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The numeric instances of 'Float'.
module Thunkwise.Float () where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Floating
import Thunkwise.Numbers
import Thunkwise.Prim
import Thunkwise.Show

instance Num Float where
  (+) = floatAdd
  (-) = floatSubtract
  (*) = floatMultiply
  negate = floatNegate
  abs = floatAbs
  signum !x = if x > 0 then 1 else if x < 0 then negate 1 else x
  fromInteger = integerToFloat
  toPower = strictPower

instance Real Float where
  toRational !x = binaryRational (floatMantissa x) (floatExponent x)

instance Fractional Float where
  (/) = floatDivide
  {-# INLINE recip #-}
  recip x = floatDivide 1 x
  fromRational (n :% d) = rationalToFloat n d

instance Floating Float where
  pi = 3.141592653589793
  (**) = floatPower
  exp = floatExp
  log = floatLog
  sqrt = floatSqrt
  sin = floatSin
  cos = floatCos
  tan = floatTan
  asin = floatAsin
  acos = floatAcos
  atan = floatAtan
  sinh = floatSinh
  cosh = floatCosh
  tanh = floatTanh
  asinh = floatAsinh
  acosh = floatAcosh
  atanh = floatAtanh
  log1p x = logOnePlus x
  expm1 x = expMinusOne x
  log1pexp !x = if x > 18 then x + exp (negate x) else log1p (exp x)

instance RealFrac Float where
  -- Adding zero turns a negative zero into a positive one, as GHC has it.
  properFraction !x = let { !whole = floatTruncate x; !part = x - integerToFloat whole + 0 } in (fromInteger whole, part)
  {-# INLINE truncate #-}
  truncate x = fromInteger (floatTruncate x)
  {-# INLINE round #-}
  round x = fromInteger (nearest x)
  {-# INLINE ceiling #-}
  ceiling x = fromInteger (above x)
  {-# INLINE floor #-}
  floor x = fromInteger (below x)

above :: Float -> Integer
above !x = let !whole = floatTruncate x in if integerToFloat whole < x then whole + 1 else whole

below :: Float -> Integer
below !x = let !whole = floatTruncate x in if integerToFloat whole > x then whole - 1 else whole

-- | A tie goes to the even neighbour.
nearest :: Float -> Integer
nearest !x =
  let { !whole = floatTruncate x; !part = abs (x - integerToFloat whole) }
   in if part > 0.5 || part == 0.5 && odd whole then (if x < 0 then whole - 1 else whole + 1) else whole

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (negate 125, 128)
  decodeFloat !x = let { !mantissa = floatMantissa x; !power = floatExponent x } in (mantissa, power)
  encodeFloat = floatEncode
  exponent !x = if x == 0 then 0 else floatExponent x + 24
  isNaN !x = x /= x
  isInfinite x = abs x > 3.4028235e38
  isDenormalized !x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero !x = x == 0 && recip x < 0
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = intToFloat
  fromEnum x = integerToInt (floatTruncate x)
  enumFrom first = fractionalFrom first
  enumFromThen first second = fractionalFromThen first second
  enumFromTo first limit = fractionalFromTo first limit
  enumFromThenTo first second limit = fractionalFromThenTo first second limit

instance Show Float where
  showsPrec precedence x rest = showsDecimal floatDecimalDigits floatDigitsExponent precedence x rest
