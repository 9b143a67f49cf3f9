{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The classes of floating-point numbers, and what 'Float' and 'Double' share.
module Thunkwise.Floating
  ( Floating (..), RealFloat (..), binaryRational, showsDecimal, logOnePlus, expMinusOne
  ) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Numbers
import Thunkwise.Prim
import Thunkwise.Show

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a

  x ** y = exp (log x * y)
  logBase base x = log x / log base
  sqrt x = x ** 0.5
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a

  exponent !x = case decodeFloat x of (mantissa, power) -> if mantissa == 0 then 0 else power + floatDigits x
  significand !x = case decodeFloat x of (mantissa, _) -> encodeFloat mantissa (negate (floatDigits x))
  scaleFloat !steps !x
    | x == 0 || isNaN x || isInfinite x = x
    | otherwise = case decodeFloat x of
        -- More steps than this overflow or underflow anyway, and must not wrap the exponent.
        (mantissa, power) ->
          let !scaled = power + max (negate 100000) (min 100000 steps) in encodeFloat mantissa scaled
  atan2 !y !x
    | x > 0 = atan (y / x)
    | isNaN x || isNaN y = x + y
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y == 0 = if x < 0 || isNegativeZero x then pi else y
    | x == 0 = pi / 2
    | otherwise = pi + atan (y / x)

-- | Cancels the rounding error of @1 + x@ by dividing by the amount that was really added.
logOnePlus :: RealFloat a => a -> a
logOnePlus !x
  | sum == 1 = x
  | isInfinite sum = log sum
  | otherwise = log sum * (x / (sum - 1))
  where sum = 1 + x

expMinusOne :: RealFloat a => a -> a
expMinusOne !x
  | power == 1 = x
  | abs x > 1 = power - 1
  | otherwise = (power - 1) * (x / log power)
  where power = exp x

-- | A mantissa times a power of two.
binaryRational :: Integer -> Int -> Rational
binaryRational mantissa !power
  | power >= 0 = integerShiftLeft mantissa power :% 1
  | otherwise = mantissa % integerShiftLeft 1 (negate power)

-- | Shows a number, given the digits and the exponent e of its magnitude as @0.digits * 10^e@.
showsDecimal :: RealFloat a => (a -> Text) -> (a -> Int) -> Int -> a -> ShowS
showsDecimal digitsOf exponentOf precedence !x rest
  | isNaN x = "NaN" ++ rest
  | x < 0 || isNegativeZero x = showParen (precedence > 6) (\after -> '-' : magnitude after) rest
  | otherwise = magnitude rest
  where
    magnitude after
      | isInfinite x = "Infinity" ++ after
      | x == 0 = '0' : '.' : '0' : after
      | otherwise =
          let { !power = exponentOf x; !digits = unpackText (digitsOf x) }
           in if power == 0
                then '0' : pointAfter 0 digits after
                else if power > 0 && power <= 7
                  then pointAfter power digits after
                  else pointAfter 1 digits ('e' : shows (power - 1) after)

-- | Puts the point after so many digits, with zeros where they run out.
pointAfter :: Int -> String -> ShowS
pointAfter 0 [] rest = '.' : '0' : rest
pointAfter 0 digits rest = '.' : digits ++ rest
pointAfter count [] rest = let !fewer = count - 1 in '0' : pointAfter fewer [] rest
pointAfter count (digit : digits) rest = let !fewer = count - 1 in digit : pointAfter fewer digits rest
