-- | GHC's home of "Data.Int".
module GHC.Int (module Data.Int) where

import Data.Int
