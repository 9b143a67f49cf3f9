-- | Transactional cells that are full or empty.
module Control.Concurrent.STM.TMVar
  ( TMVar, newTMVar, newEmptyTMVar, newTMVarIO, newEmptyTMVarIO, takeTMVar, putTMVar, readTMVar, swapTMVar
  , tryTakeTMVar, tryPutTMVar, tryReadTMVar, isEmptyTMVar, mkWeakTMVar
  ) where

import Thunkwise.STM
import Thunkwise.Weak (Weak, mkWeakPtr)

newtype TMVar a = TMVar (TVar (Maybe a))
  deriving (Eq)

newTMVar :: a -> STM (TMVar a)
newTMVar x = TMVar <$> newTVar (Just x)

newEmptyTMVar :: STM (TMVar a)
newEmptyTMVar = TMVar <$> newTVar Nothing

newTMVarIO :: a -> IO (TMVar a)
newTMVarIO x = atomically (newTMVar x)

newEmptyTMVarIO :: IO (TMVar a)
newEmptyTMVarIO = atomically newEmptyTMVar

tryReadTMVar, tryTakeTMVar :: TMVar a -> STM (Maybe a)
tryReadTMVar (TMVar var) = readTVar var
tryTakeTMVar (TMVar var) = readTVar var <* writeTVar var Nothing

readTMVar, takeTMVar :: TMVar a -> STM a
readTMVar box = tryReadTMVar box >>= maybe retry return
takeTMVar box = tryTakeTMVar box >>= maybe retry return

tryPutTMVar :: TMVar a -> a -> STM Bool
tryPutTMVar (TMVar var) x = readTVar var >>= maybe (True <$ writeTVar var (Just x)) (\_ -> return False)

putTMVar :: TMVar a -> a -> STM ()
putTMVar box x = tryPutTMVar box x >>= check

swapTMVar :: TMVar a -> a -> STM a
swapTMVar box x = takeTMVar box <* putTMVar box x

isEmptyTMVar :: TMVar a -> STM Bool
isEmptyTMVar box = null <$> tryReadTMVar box

mkWeakTMVar :: TMVar a -> IO () -> IO (Weak (TMVar a))
mkWeakTMVar box finalizer = mkWeakPtr box (Just finalizer)
