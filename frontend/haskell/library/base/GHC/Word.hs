-- | GHC's home of "Data.Word".
module GHC.Word (module Data.Word) where

import Data.Word
