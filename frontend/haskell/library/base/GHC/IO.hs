-- | GHC's home of the basic operations of 'IO', without its constructor.
module GHC.IO (module Exported) where

import Control.Exception as Exported (bracket, catch, evaluate, finally, mask, mask_, onException, throwIO)
import Control.Monad.ST as Exported (stToIO)
import Control.Monad.ST.Unsafe as Exported (unsafeIOToST, unsafeSTToIO)
import Prelude as Exported (FilePath, IO)
import System.IO.Unsafe as Exported (unsafeDupablePerformIO, unsafeInterleaveIO, unsafePerformIO)
