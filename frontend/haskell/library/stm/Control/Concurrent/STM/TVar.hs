-- | Transactional variables.
module Control.Concurrent.STM.TVar
  (module Control.Concurrent.STM.TVar, TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar) where

import Thunkwise.STM
import Thunkwise.Threads (forkIO)
import Thunkwise.Weak (Weak, mkWeakPtr)

modifyTVar, modifyTVar' :: TVar a -> (a -> a) -> STM ()
modifyTVar var f = readTVar var >>= \x -> writeTVar var (f x)
modifyTVar' var f = readTVar var >>= \x -> writeTVar var $! f x

stateTVar :: TVar s -> (s -> (a, s)) -> STM a
stateTVar var step = readTVar var >>= \old -> let (x, new) = step old in x <$ writeTVar var new

swapTVar :: TVar a -> a -> STM a
swapTVar var new = readTVar var <* writeTVar var new

-- | The time is up once the threads started before have had their turn.
registerDelay :: Int -> IO (TVar Bool)
registerDelay _ = newTVarIO False >>= \isUp -> isUp <$ forkIO (atomically (writeTVar isUp True))

mkWeakTVar :: TVar a -> IO () -> IO (Weak (TVar a))
mkWeakTVar var finalizer = mkWeakPtr var (Just finalizer)
