-- | GHC's home of the state-thread monad, without its constructor.
module GHC.ST (module Exported) where

import Control.Monad.ST as Exported (ST, runST)
import Control.Monad.ST.Unsafe as Exported (unsafeDupableInterleaveST, unsafeInterleaveST)
