-- | The Haskell 98 name of "System.Random".
module Random (module System.Random) where

import System.Random
