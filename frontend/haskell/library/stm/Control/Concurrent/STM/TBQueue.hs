-- | Transactional queues with a bound.
module Control.Concurrent.STM.TBQueue
  ( TBQueue, newTBQueue, newTBQueueIO, readTBQueue, tryReadTBQueue, flushTBQueue, peekTBQueue, tryPeekTBQueue
  , writeTBQueue, unGetTBQueue, lengthTBQueue, isEmptyTBQueue, isFullTBQueue
  ) where

import Control.Concurrent.STM.TChan
import Control.Concurrent.STM.TVar
import Numeric.Natural (Natural)
import Thunkwise.Monad (Alternative (many))
import Thunkwise.STM

-- | The items, their number and its bound.
data TBQueue a = TBQueue (TChan a) (TVar Natural) Natural
  deriving (Eq)

newTBQueue :: Natural -> STM (TBQueue a)
newTBQueue bound = TBQueue <$> newTChan <*> newTVar 0 <*> pure bound

newTBQueueIO :: Natural -> IO (TBQueue a)
newTBQueueIO bound = atomically (newTBQueue bound)

readTBQueue, peekTBQueue :: TBQueue a -> STM a
readTBQueue (TBQueue channel size _) = readTChan channel <* modifyTVar' size pred
peekTBQueue (TBQueue channel _ _) = peekTChan channel

tryReadTBQueue, tryPeekTBQueue :: TBQueue a -> STM (Maybe a)
tryReadTBQueue queue = fmap Just (readTBQueue queue) `orElse` return Nothing
tryPeekTBQueue (TBQueue channel _ _) = tryPeekTChan channel

flushTBQueue :: TBQueue a -> STM [a]
flushTBQueue queue = many (readTBQueue queue)

-- | Waits for room, and counts one more item.
reserve :: TBQueue a -> STM (TChan a)
reserve queue@(TBQueue channel size _) = channel <$ (isFullTBQueue queue >>= check . not >> modifyTVar' size succ)

writeTBQueue, unGetTBQueue :: TBQueue a -> a -> STM ()
writeTBQueue queue x = reserve queue >>= (`writeTChan` x)
unGetTBQueue queue x = reserve queue >>= (`unGetTChan` x)

lengthTBQueue :: TBQueue a -> STM Natural
lengthTBQueue (TBQueue _ size _) = readTVar size

isEmptyTBQueue, isFullTBQueue :: TBQueue a -> STM Bool
isEmptyTBQueue queue = (== 0) <$> lengthTBQueue queue
isFullTBQueue (TBQueue _ size bound) = (>= bound) <$> readTVar size
