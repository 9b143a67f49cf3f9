-- | The strict state-thread monad.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Thunkwise.ST
