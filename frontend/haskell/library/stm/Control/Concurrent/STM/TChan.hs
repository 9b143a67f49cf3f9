-- | Transactional queues that several readers can each read in full.
module Control.Concurrent.STM.TChan
  ( TChan, newTChan, newTChanIO, newBroadcastTChan, newBroadcastTChanIO, dupTChan, cloneTChan
  , readTChan, tryReadTChan, peekTChan, tryPeekTChan, writeTChan, unGetTChan, isEmptyTChan
  ) where

import Thunkwise.STM

data Chain a = End | Item a (TVar (Chain a))

-- | The link to read next, and the one that holds 'End'.
data TChan a = TChan (TVar (TVar (Chain a))) (TVar (TVar (Chain a)))
  deriving (Eq)

newTChan, newBroadcastTChan :: STM (TChan a)
newTChan = newTVar End >>= \end -> TChan <$> newTVar end <*> newTVar end
newBroadcastTChan = TChan <$> newTVar unreadable <*> (newTVar End >>= newTVar)
  where unreadable = error "reading from a TChan created by newBroadcastTChan; use dupTChan first"

newTChanIO, newBroadcastTChanIO :: IO (TChan a)
newTChanIO = atomically newTChan
newBroadcastTChanIO = atomically newBroadcastTChan

dupTChan, cloneTChan :: TChan a -> STM (TChan a)
dupTChan (TChan _ back) = cloneTChan (TChan back back)
cloneTChan (TChan front back) = readTVar front >>= newTVar >>= \copy -> return (TChan copy back)

readTChan, peekTChan :: TChan a -> STM a
readTChan (TChan front _) = readTVar front >>= readTVar >>= \chain -> case chain of
  End -> retry
  Item x next -> x <$ writeTVar front next
peekTChan channel = cloneTChan channel >>= readTChan

tryReadTChan, tryPeekTChan :: TChan a -> STM (Maybe a)
tryReadTChan channel = fmap Just (readTChan channel) `orElse` return Nothing
tryPeekTChan channel = cloneTChan channel >>= tryReadTChan

writeTChan, unGetTChan :: TChan a -> a -> STM ()
writeTChan (TChan _ back) x = do
  end <- readTVar back
  next <- newTVar End
  writeTVar end (Item x next) >> writeTVar back next
unGetTChan (TChan front _) x = readTVar front >>= newTVar . Item x >>= writeTVar front

isEmptyTChan :: TChan a -> STM Bool
isEmptyTChan channel = null <$> tryPeekTChan channel
