-- | Semaphores of which any number of units can be taken at once.
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Control.Exception (BlockedIndefinitelyOnMVar (..))
import Data.IORef
import Thunkwise.Threads (waitFor)

newtype QSemN = QSemN (IORef Int)

newQSemN :: Int -> IO QSemN
newQSemN units
  | units < 0 = fail "newQSemN: Initial quantity must be non-negative"
  | otherwise = QSemN <$> newIORef units

waitQSemN, signalQSemN :: QSemN -> Int -> IO ()
waitQSemN (QSemN free) wanted = waitFor BlockedIndefinitelyOnMVar (atomicModifyIORef' free claim)
  where claim units = if units >= wanted then (units - wanted, Just ()) else (units, Nothing)
signalQSemN (QSemN free) units = modifyIORef' free (+ units)
