-- | GHC's home of "Numeric.Natural".
module GHC.Natural (Natural) where

import Numeric.Natural
