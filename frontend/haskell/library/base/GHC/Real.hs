-- | GHC's home of the classes of whole numbers and fractions, with the constructor of 'Ratio'.
module GHC.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..), Ratio (..), Rational, (%), numerator, denominator
  , even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac
  ) where

import Thunkwise.Numbers (Ratio (..), denominator, numerator, (%))
