-- | Cells that are full or empty. An operation that has to wait runs other threads.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar
  , isEmptyMVar, withMVar, withMVarMasked, modifyMVar, modifyMVar_, modifyMVarMasked, modifyMVarMasked_
  , mkWeakMVar, addMVarFinalizer
  ) where

import Control.Exception
import Control.Monad (guard)
import Data.IORef
import Thunkwise.Threads (waitFor)
import Thunkwise.Weak

newtype MVar a = MVar (IORef (Maybe a))
  deriving (Eq)

newEmptyMVar :: IO (MVar a)
newEmptyMVar = MVar <$> newIORef Nothing

newMVar :: a -> IO (MVar a)
newMVar x = MVar <$> newIORef (Just x)

tryReadMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar cell) = readIORef cell

tryTakeMVar :: MVar a -> IO (Maybe a)
tryTakeMVar (MVar cell) = readIORef cell <* writeIORef cell Nothing

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar (MVar cell) x = readIORef cell >>= maybe (True <$ writeIORef cell (Just x)) (\_ -> return False)

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = null <$> tryReadMVar box

readMVar :: MVar a -> IO a
readMVar box = waitFor BlockedIndefinitelyOnMVar (tryReadMVar box)

takeMVar :: MVar a -> IO a
takeMVar box = waitFor BlockedIndefinitelyOnMVar (tryTakeMVar box)

putMVar :: MVar a -> a -> IO ()
putMVar box x = waitFor BlockedIndefinitelyOnMVar (fmap guard (tryPutMVar box x))

swapMVar :: MVar a -> a -> IO a
swapMVar box x = takeMVar box <* putMVar box x

withMVar :: MVar a -> (a -> IO b) -> IO b
withMVar box use = bracket (takeMVar box) (putMVar box) use

modifyMVar :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box change = do
  (new, result) <- bracketOnError (takeMVar box) (putMVar box) (\old -> change old >>= evaluate)
  result <$ putMVar box new

modifyMVar_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box change = bracketOnError (takeMVar box) (putMVar box) change >>= putMVar box

withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVarMasked box use = mask_ (withMVar box use)

modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVarMasked box change = mask_ (modifyMVar box change)

modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVarMasked_ box change = mask_ (modifyMVar_ box change)

mkWeakMVar :: MVar a -> IO () -> IO (Weak (MVar a))
mkWeakMVar box finalizer = mkWeakPtr box (Just finalizer)

addMVarFinalizer :: MVar a -> IO () -> IO ()
addMVarFinalizer box finalizer = addFinalizer box finalizer
