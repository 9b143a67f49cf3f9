-- | GHC's home of equality and order.
module GHC.Classes (module Exported) where

import Thunkwise.Basics as Exported (not, (&&), (||))
import Thunkwise.Compare as Exported (Eq (..), Ord (..))
