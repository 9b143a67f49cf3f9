-- | Numbers with a fixed number of decimals, and division with remainder for any real type.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Data.Ratio ((%))
import Numeric (readFloat, readSigned)

div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = let whole = div' n d in (whole, n - fromIntegral whole * d)

-- | A count of the smallest steps.
newtype Fixed a = MkFixed Integer
  deriving (Eq, Ord)

class HasResolution a where
  -- | The number of steps in one. The argument is not examined.
  resolution :: p a -> Integer

-- | Makes a number from its type's resolution.
scaled :: HasResolution a => (Integer -> Integer) -> Fixed a
scaled steps = let x = MkFixed (steps (resolution x)) in x

instance Enum (Fixed a) where
  succ (MkFixed n) = MkFixed (n + 1)
  pred (MkFixed n) = MkFixed (n - 1)
  toEnum n = MkFixed (toInteger n)
  fromEnum (MkFixed n) = fromInteger n

instance HasResolution a => Num (Fixed a) where
  MkFixed m + MkFixed n = MkFixed (m + n)
  MkFixed m - MkFixed n = MkFixed (m - n)
  MkFixed m * MkFixed n = scaled (\unit -> m * n `div` unit)
  negate (MkFixed n) = MkFixed (negate n)
  abs (MkFixed n) = MkFixed (abs n)
  signum (MkFixed n) = fromInteger (signum n)
  fromInteger n = scaled (\unit -> n * unit)

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed n) = n % resolution x

instance HasResolution a => Fractional (Fixed a) where
  MkFixed m / MkFixed n = scaled (\unit -> m * unit `div` n)
  fromRational r = scaled (\unit -> floor (r * fromInteger unit))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = let whole = truncate (toRational x) in (fromInteger whole, x - fromInteger whole)

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence x = showParen (precedence > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readsPrec _ text = readSigned readFloat text

-- | The flag asks to leave out the zeros at the end.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trim x@(MkFixed n)
  | n < 0 = '-' : showFixed trim (negate x)
  | otherwise = show whole ++ ['.' | not (null decimals)] ++ decimals
  where
    unit = resolution x
    (whole, part) = divMod n unit
    power = until (>= unit) (* 10) 1
    digits = drop 1 (show (power + (part * power + unit - 1) `div` unit))
    decimals = if trim then dropWhileEnd (== '0') digits else digits

data E0
type Uni = Fixed E0
instance HasResolution E0 where resolution _ = 1

data E1
type Deci = Fixed E1
instance HasResolution E1 where resolution _ = 10

data E2
type Centi = Fixed E2
instance HasResolution E2 where resolution _ = 100

data E3
type Milli = Fixed E3
instance HasResolution E3 where resolution _ = 1000

data E6
type Micro = Fixed E6
instance HasResolution E6 where resolution _ = 1000000

data E9
type Nano = Fixed E9
instance HasResolution E9 where resolution _ = 1000000000

data E12
type Pico = Fixed E12
instance HasResolution E12 where resolution _ = 1000000000000
