-- | Transactions. No other thread runs during one, so it writes in place and remembers how to undo that.
module Thunkwise.STM where

import Control.Exception
import Control.Monad (ap, liftM)
import Data.IORef
import Thunkwise.Monad (Alternative (..), MonadPlus)
import Thunkwise.Threads (waitFor)

-- | Takes the action that undoes the writes so far, and gives nothing if it retries.
newtype STM a = STM {transact :: IORef (IO ()) -> IO (Maybe a)}

newtype TVar a = TVar (IORef a)
  deriving (Eq)

instance Functor STM where
  fmap f m = liftM f m

instance Applicative STM where
  pure x = STM (\_ -> return (Just x))
  m <*> n = ap m n

instance Monad STM where
  m >>= k = STM (\undo -> transact m undo >>= maybe (return Nothing) (\x -> transact (k x) undo))

instance Alternative STM where
  empty = retry
  m <|> n = orElse m n

instance MonadPlus STM

-- | Runs a transaction, and undoes it unless it ends with a result. Otherwise it joins the outer one.
tentatively :: STM a -> IORef (IO ()) -> IO (Maybe a)
tentatively m outer = do
  inner <- newIORef (return ())
  result <- transact m inner `onException` (readIORef inner >>= id)
  undo <- readIORef inner
  result <$ maybe undo (\_ -> modifyIORef outer (undo >>)) result

atomically :: STM a -> IO a
atomically m = waitFor BlockedIndefinitelyOnSTM (newIORef (return ()) >>= tentatively m)

retry :: STM a
retry = STM (\_ -> return Nothing)

check :: Bool -> STM ()
check holds = if holds then return () else retry

orElse :: STM a -> STM a -> STM a
orElse m n = STM (\undo -> tentatively m undo >>= maybe (transact n undo) (return . Just))

throwSTM :: Exception e => e -> STM a
throwSTM e = STM (\_ -> throwIO e)

catchSTM :: Exception e => STM a -> (e -> STM a) -> STM a
catchSTM m handler = STM (\undo -> catch (tentatively m undo) (\e -> transact (handler e) undo))

newTVarIO :: a -> IO (TVar a)
newTVarIO x = TVar <$> newIORef x

readTVarIO :: TVar a -> IO a
readTVarIO (TVar cell) = readIORef cell

newTVar :: a -> STM (TVar a)
newTVar x = STM (\_ -> Just <$> newTVarIO x)

readTVar :: TVar a -> STM a
readTVar var = STM (\_ -> Just <$> readTVarIO var)

writeTVar :: TVar a -> a -> STM ()
writeTVar (TVar cell) new = STM $ \undo -> do
  old <- readIORef cell
  modifyIORef undo (writeIORef cell old >>)
  Just <$> writeIORef cell new
