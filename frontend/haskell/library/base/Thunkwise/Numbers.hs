{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The numeric classes up to 'RealFrac', with 'Int', 'Integer' and 'Ratio'.
module Thunkwise.Numbers
  ( Bounded (..), Enum (..), Num (..), Real (..), Fractional (..), RealFrac (..)
  , Integral (quot, rem, div, mod, quotRem, divMod, toInteger)
  , Ratio (..), Rational, (%), numerator, denominator
  , subtract, even, odd, gcd, lcm, (^), (^^), powerBy, strictPower, fromIntegral, realToFrac
  , fractionalFrom, fractionalFromThen, fractionalFromTo, fractionalFromThenTo
  ) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Enum
import Thunkwise.Exception
import Thunkwise.Prim
import Thunkwise.Show

infixr 8 ^, ^^
infixl 7 *, /, `quot`, `rem`, `div`, `mod`, %
infixl 6 +, -

class Num a where
  (+) :: a -> a -> a
  (-) :: a -> a -> a
  (*) :: a -> a -> a
  negate :: a -> a
  abs :: a -> a
  signum :: a -> a
  fromInteger :: Integer -> a

  -- The Prelude does not export it: it lets a strict type take a positive power without thunks.
  toPower :: a -> Integer -> a

  x - y = x + negate y
  negate x = 0 - x
  toPower x count = powerBy (*) x count

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot :: a -> a -> a
  rem :: a -> a -> a
  div :: a -> a -> a
  mod :: a -> a -> a
  quotRem :: a -> a -> (a, a)
  divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer

  -- Not exported: it lets 'gcd' at 'Integer' be the primitive.
  greatestDivisor :: a -> a -> a

  quot n d = case quotRem n d of (q, _) -> q
  rem n d = case quotRem n d of (_, r) -> r
  div n d = case divMod n d of (q, _) -> q
  mod n d = case divMod n d of (_, r) -> r
  divMod n d = case quotRem n d of
    (q, r) -> if signum r == negate (signum d) then (q - 1, r + d) else (q, r)
  greatestDivisor x y = euclid (abs x) (abs y)

euclid :: Integral a => a -> a -> a
euclid x !y = if y == 0 then x else let !remainder = rem x y in euclid y remainder

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a

  x / y = x * recip y
  recip x = 1 / x

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate :: Integral b => a -> b
  round :: Integral b => a -> b
  ceiling :: Integral b => a -> b
  floor :: Integral b => a -> b

  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (whole, part) ->
      let away = if part < 0 then whole - 1 else whole + 1
       in case compare (abs part) 0.5 of
            LT -> whole
            EQ -> if even whole then whole else away
            GT -> away
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole

{-# INLINE subtract #-}
subtract :: Num a => a -> a -> a
subtract x y = y - x

{-# INLINE even #-}
even :: Integral a => a -> Bool
even n = rem n 2 == 0

{-# INLINE odd #-}
odd :: Integral a => a -> Bool
odd n = rem n 2 /= 0

{-# INLINE gcd #-}
gcd :: Integral a => a -> a -> a
gcd x y = greatestDivisor x y

lcm :: Integral a => a -> a -> a
lcm x y = if y == 0 || x == 0 then 0 else abs (quot x (gcd x y) * y)

{-# INLINE fromIntegral #-}
fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

{-# INLINE realToFrac #-}
realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

(^) :: (Num a, Integral b) => a -> b -> a
x ^ n = case toInteger n of
  0 -> 1
  2 -> x * x
  count -> if integerLess count 0 then error "Negative exponent" else toPower x count

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = let !count = toInteger n in if integerLess count 0 then recip (x ^ integerNegate count) else x ^ count

-- | Combines a positive number of copies by repeated squaring.
powerBy :: (a -> a -> a) -> a -> Integer -> a
powerBy times x !count
  | integerEqual count 1 = x
  | otherwise =
      let !half = integerShiftRight count 1
       in if isEven count then powerBy times (times x x) half else powerOnto times (times x x) half x

powerOnto :: (a -> a -> a) -> a -> Integer -> a -> a
powerOnto times x !count done
  | integerEqual count 1 = times x done
  | otherwise =
      let !half = integerShiftRight count 1
       in if isEven count
            then powerOnto times (times x x) half done
            else powerOnto times (times x x) half (times x done)

-- | 'powerBy' for a multiplication that evaluates both operands. It multiplies in the same order.
strictPower :: Num a => a -> Integer -> a
strictPower !x !count
  | integerEqual count 1 = x
  | otherwise =
      let { !square = x * x; !half = integerShiftRight count 1 }
       in if isEven count then strictPower square half else strictPowerOnto square half x

strictPowerOnto :: Num a => a -> Integer -> a -> a
strictPowerOnto !x !count !done
  | integerEqual count 1 = x * done
  | otherwise =
      let { !square = x * x; !half = integerShiftRight count 1; !more = if isEven count then done else x * done }
       in strictPowerOnto square half more

{-# INLINE isEven #-}
isEven :: Integer -> Bool
isEven n = intEqual (intAnd (integerToInt n) 1) 0

instance Num Int where
  (+) = intAdd
  (-) = intSubtract
  (*) = intMultiply
  negate = intNegate
  {-# INLINE abs #-}
  abs !n = if intLess n 0 then intNegate n else n
  signum !n = if intLess n 0 then intNegate 1 else if intEqual n 0 then 0 else 1
  fromInteger = integerToInt
  toPower = strictPower

instance Real Int where
  toRational n = intToInteger n :% 1

instance Integral Int where
  {-# INLINE quot #-}
  quot !n !d = if intGreater d 0 then intQuot n d else checkedDivision intQuot n d
  {-# INLINE rem #-}
  rem !n !d = if intEqual d 0 then divideByZero else intRem n d
  {-# INLINE div #-}
  div !n !d = if intGreater d 0 then intDiv n d else checkedDivision intDiv n d
  {-# INLINE mod #-}
  mod !n !d = if intEqual d 0 then divideByZero else intMod n d
  quotRem !n !d = let { !r = rem n d; !q = quot n d } in (q, r)
  divMod !n !d = let { !r = mod n d; !q = div n d } in (q, r)
  toInteger = intToInteger

divideByZero :: a
divideByZero = throw DivideByZero

checkedDivision :: (Int -> Int -> Int) -> Int -> Int -> Int
checkedDivision divide !n !d
  | intEqual d 0 = divideByZero
  | intEqual d (intNegate 1) && intEqual n minBound = throw Overflow
  | otherwise = divide n d

instance Num Integer where
  (+) = integerAdd
  (-) = integerSubtract
  (*) = integerMultiply
  negate = integerNegate
  {-# INLINE abs #-}
  abs !n = if integerLess n 0 then integerNegate n else n
  signum !n = if integerLess n 0 then integerNegate 1 else if integerEqual n 0 then 0 else 1
  {-# INLINE fromInteger #-}
  fromInteger n = n
  toPower = strictPower

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  {-# INLINE quot #-}
  quot n !d = if integerEqual d 0 then divideByZero else integerQuot n d
  {-# INLINE rem #-}
  rem n !d = if integerEqual d 0 then divideByZero else integerRem n d
  {-# INLINE div #-}
  div n !d = if integerEqual d 0 then divideByZero else integerDiv n d
  {-# INLINE mod #-}
  mod n !d = if integerEqual d 0 then divideByZero else integerMod n d
  quotRem !n !d = let { !q = quot n d; !r = rem n d } in (q, r)
  divMod !n !d = let { !q = div n d; !r = mod n d } in (q, r)
  {-# INLINE toInteger #-}
  toInteger n = n
  greatestDivisor = integerGcd

-- | A fraction in lowest terms, with a positive denominator.
data Ratio a = !a :% !a

type Rational = Ratio Integer

(%) :: Integral a => a -> a -> Ratio a
(%) !n !d = let { !top = n * signum d; !bottom = abs d } in reduce top bottom

reduce :: Integral a => a -> a -> Ratio a
reduce !n !d
  | d == 0 = throw RatioZeroDenominator
  | otherwise = let !common = gcd n d in quot n common :% quot d common

numerator :: Ratio a -> a
numerator (n :% _) = n

denominator :: Ratio a -> a
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = let { !left = a * d; !right = c * b } in compare left right

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) rest =
    showParen (intGreater precedence 7) (\after -> showsPrec 8 n (' ' : '%' : ' ' : showsPrec 8 d after)) rest

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = let { !top = a * d + c * b; !bottom = b * d } in reduce top bottom
  (a :% b) - (c :% d) = let { !top = a * d - c * b; !bottom = b * d } in reduce top bottom
  (a :% b) * (c :% d) = let { !top = a * c; !bottom = b * d } in reduce top bottom
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1
  toPower = strictPower

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = let { !top = a * d; !bottom = b * c } in top % bottom
  recip (n :% d) = case compare n 0 of
    LT -> negate d :% negate n
    EQ -> throw RatioZeroDenominator
    GT -> d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = case quotRem n d of (q, r) -> (fromIntegral q, r :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n :% 1
  fromEnum x = integerToInt (truncate x)
  enumFrom first = fractionalFrom first
  enumFromThen first second = fractionalFromThen first second
  enumFromTo first limit = fractionalFromTo first limit
  enumFromThenTo first second limit = fractionalFromThenTo first second limit

-- Note [Fractional sequences]
-- Element k is first + k * step, so that rounding errors do not add up, and a sequence runs to half
-- a step past its limit:  [1.0 .. 2.5] == [1.0, 2.0, 3.0].

fractionalFrom :: Fractional a => a -> [a]
fractionalFrom first = multiplesFrom first 1 0

fractionalFromThen :: Fractional a => a -> a -> [a]
fractionalFromThen !first second = let !step = second - first in multiplesFrom first step 0

multiplesFrom :: Num a => a -> a -> a -> [a]
multiplesFrom !first !step !k = let { !x = first + k * step; !next = k + 1 } in x : multiplesFrom first step next

fractionalFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionalFromTo first limit = let !end = limit + 1 / 2 in multiplesTo True end first 1 0

fractionalFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionalFromThenTo !first !second limit =
  let { !step = second - first; !end = limit + step / 2; !rising = second >= first }
   in multiplesTo rising end first step 0

multiplesTo :: (Ord a, Num a) => Bool -> a -> a -> a -> a -> [a]
multiplesTo !rising !end !first !step !k =
  let { !x = first + k * step; !next = k + 1 }
   in if (if rising then x <= end else x >= end) then x : multiplesTo rising end first step next else []
