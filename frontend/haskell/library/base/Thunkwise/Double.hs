{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The numeric instances of 'Double'.
module Thunkwise.Double () where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Floating
import Thunkwise.Numbers
import Thunkwise.Prim
import Thunkwise.Show

instance Num Double where
  (+) = doubleAdd
  (-) = doubleSubtract
  (*) = doubleMultiply
  negate = doubleNegate
  abs = doubleAbs
  signum !x = if x > 0 then 1 else if x < 0 then negate 1 else x
  fromInteger = integerToDouble
  toPower = strictPower

instance Real Double where
  toRational !x = binaryRational (doubleMantissa x) (doubleExponent x)

instance Fractional Double where
  (/) = doubleDivide
  {-# INLINE recip #-}
  recip x = doubleDivide 1 x
  fromRational (n :% d) = rationalToDouble n d

instance Floating Double where
  pi = 3.141592653589793
  (**) = doublePower
  exp = doubleExp
  log = doubleLog
  sqrt = doubleSqrt
  sin = doubleSin
  cos = doubleCos
  tan = doubleTan
  asin = doubleAsin
  acos = doubleAcos
  atan = doubleAtan
  sinh = doubleSinh
  cosh = doubleCosh
  tanh = doubleTanh
  asinh = doubleAsinh
  acosh = doubleAcosh
  atanh = doubleAtanh
  log1p x = logOnePlus x
  expm1 x = expMinusOne x
  log1pexp !x = if x > 18 then x + exp (negate x) else log1p (exp x)

instance RealFrac Double where
  -- Adding zero turns a negative zero into a positive one, as GHC has it.
  properFraction !x = let { !whole = doubleTruncate x; !part = x - integerToDouble whole + 0 } in (fromInteger whole, part)
  {-# INLINE truncate #-}
  truncate x = fromInteger (doubleTruncate x)
  {-# INLINE round #-}
  round x = fromInteger (nearest x)
  {-# INLINE ceiling #-}
  ceiling x = fromInteger (above x)
  {-# INLINE floor #-}
  floor x = fromInteger (below x)

above :: Double -> Integer
above !x = let !whole = doubleTruncate x in if integerToDouble whole < x then whole + 1 else whole

below :: Double -> Integer
below !x = let !whole = doubleTruncate x in if integerToDouble whole > x then whole - 1 else whole

-- | A tie goes to the even neighbour.
nearest :: Double -> Integer
nearest !x =
  let { !whole = doubleTruncate x; !part = abs (x - integerToDouble whole) }
   in if part > 0.5 || part == 0.5 && odd whole then (if x < 0 then whole - 1 else whole + 1) else whole

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (negate 1021, 1024)
  decodeFloat !x = let { !mantissa = doubleMantissa x; !power = doubleExponent x } in (mantissa, power)
  encodeFloat = doubleEncode
  exponent !x = if x == 0 then 0 else doubleExponent x + 53
  isNaN !x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized !x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero !x = x == 0 && recip x < 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = intToDouble
  fromEnum x = integerToInt (doubleTruncate x)
  enumFrom first = fractionalFrom first
  enumFromThen first second = fractionalFromThen first second
  enumFromTo first limit = fractionalFromTo first limit
  enumFromThenTo first second limit = fractionalFromThenTo first second limit

instance Show Double where
  showsPrec precedence x rest = showsDecimal doubleDecimalDigits doubleDigitsExponent precedence x rest
