-- | Transactional queues without a bound.
module Control.Concurrent.STM.TQueue
  ( TQueue, newTQueue, newTQueueIO, readTQueue, tryReadTQueue, flushTQueue, peekTQueue, tryPeekTQueue
  , writeTQueue, unGetTQueue, isEmptyTQueue
  ) where

import Control.Concurrent.STM.TChan
import Thunkwise.Monad (Alternative (many))
import Thunkwise.STM

newtype TQueue a = TQueue (TChan a)
  deriving (Eq)

newTQueue :: STM (TQueue a)
newTQueue = TQueue <$> newTChan

newTQueueIO :: IO (TQueue a)
newTQueueIO = atomically newTQueue

readTQueue, peekTQueue :: TQueue a -> STM a
readTQueue (TQueue channel) = readTChan channel
peekTQueue (TQueue channel) = peekTChan channel

tryReadTQueue, tryPeekTQueue :: TQueue a -> STM (Maybe a)
tryReadTQueue (TQueue channel) = tryReadTChan channel
tryPeekTQueue (TQueue channel) = tryPeekTChan channel

flushTQueue :: TQueue a -> STM [a]
flushTQueue queue = many (readTQueue queue)

writeTQueue, unGetTQueue :: TQueue a -> a -> STM ()
writeTQueue (TQueue channel) x = writeTChan channel x
unGetTQueue (TQueue channel) x = unGetTChan channel x

isEmptyTQueue :: TQueue a -> STM Bool
isEmptyTQueue (TQueue channel) = isEmptyTChan channel
