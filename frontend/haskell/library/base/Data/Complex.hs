{-# LANGUAGE BangPatterns, DeriveTraversable #-}

-- | Complex numbers.
module Data.Complex (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Thunkwise.Numbers (Num (toPower), strictPower)

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart :: Complex a -> a
realPart (x :+ _) = x

imagPart :: Complex a -> a
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = radius * cos angle :+ radius * sin angle

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- | Scales both parts by a power of two first, so that squaring cannot overflow.
magnitude :: RealFloat a => Complex a -> a
magnitude (x :+ y) =
  let !scale = max (exponent x) (exponent y)
      !a = scaleFloat (negate scale) x
      !b = scaleFloat (negate scale) y
   in scaleFloat scale (sqrt (a * a + b * b))

phase :: RealFloat a => Complex a -> a
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate (x :+ y) = negate x :+ negate y
  abs z = magnitude z :+ 0
  signum z@(x :+ y)
    | x == 0 && y == 0 = 0 :+ 0
    | otherwise = let !radius = magnitude z in x / radius :+ y / radius
  fromInteger n = fromInteger n :+ 0
  toPower = strictPower

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / (c :+ d) =
    let !scale = negate (max (exponent c) (exponent d))
        !p = scaleFloat scale c
        !q = scaleFloat scale d
        !norm = c * p + d * q
     in (a * p + b * q) / norm :+ (b * p - a * q) / norm
  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = let !radius = exp x in mkPolar radius y
  log z = log (magnitude z) :+ phase z
  base@(a :+ b) ** power@(c :+ d)
    | c == 0 && d == 0 = 1 :+ 0
    | a == 0 && b == 0 = bySign (1 / 0) 0
    | isInfinite a || isInfinite b = bySign 0 (1 / 0)
    | otherwise = exp (log base * power)
    where
      bySign negative positive = case compare c 0 of
        LT -> negative :+ 0
        EQ -> 0 / 0 :+ 0 / 0
        GT -> positive :+ 0
  sqrt z@(x :+ y)
    | x == 0 && y == 0 = 0 :+ 0
    | x < 0 = smaller :+ signed larger
    | otherwise = larger :+ signed smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      signed part = if y < 0 then negate part else part
  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  tan z = sin z / cos z
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  tanh z = sinh z / cosh z
  asin z = timesMinusI (log (timesI z + sqrt (1 - z * z)))
  acos z = timesMinusI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(x :+ y) = timesMinusI (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))

timesI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x

timesMinusI :: Num a => Complex a -> Complex a
timesMinusI (x :+ y) = y :+ negate x

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= k = realPart (k x) :+ imagPart (k y)
