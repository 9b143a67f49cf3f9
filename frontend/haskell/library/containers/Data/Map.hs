-- | Ordered maps, strict in their keys and lazy in their values.
module Data.Map (module Data.Map.Lazy) where

import Data.Map.Lazy
import Prelude ()
