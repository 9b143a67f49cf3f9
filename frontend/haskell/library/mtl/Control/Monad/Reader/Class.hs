{-# LANGUAGE FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}

-- | Monads with an environment.
module Control.Monad.Reader.Class (MonadReader (..), asks) where

import Control.Monad.Trans.Class (lift)
import qualified Control.Monad.Trans.Cont as Cont
import qualified Control.Monad.Trans.Error as Error
import qualified Control.Monad.Trans.Except as Except
import qualified Control.Monad.Trans.Identity as Identity
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

class Monad m => MonadReader r m | m -> r where
  ask :: m r
  ask = reader (\r -> r)

  local :: (r -> r) -> m a -> m a

  reader :: (r -> a) -> m a
  reader f = ask >>= \r -> return (f r)

asks :: MonadReader r m => (r -> a) -> m a
asks f = reader f

instance MonadReader r ((->) r) where
  ask r = r
  local f action = \r -> action (f r)
  reader f = f

instance (Monoid w, Monad m) => MonadReader r (LazyRWS.RWST r w s m) where
  ask = LazyRWS.ask
  local f action = LazyRWS.local f action
  reader f = LazyRWS.reader f

instance (Monoid w, Monad m) => MonadReader r (StrictRWS.RWST r w s m) where
  ask = StrictRWS.ask
  local f action = StrictRWS.local f action
  reader f = StrictRWS.reader f

instance Monad m => MonadReader r (Reader.ReaderT r m) where
  ask = Reader.ask
  local f action = Reader.local f action
  reader f = Reader.reader f

instance MonadReader r m => MonadReader r (Cont.ContT k m) where
  ask = lift ask
  local f action = Cont.liftLocal ask local f action
  reader f = lift (reader f)

instance MonadReader r m => MonadReader r (Except.ExceptT x m) where
  ask = lift ask
  local f action = Except.mapExceptT (local f) action
  reader f = lift (reader f)

instance MonadReader r m => MonadReader r (Identity.IdentityT m) where
  ask = lift ask
  local f action = Identity.mapIdentityT (local f) action
  reader f = lift (reader f)

instance MonadReader r m => MonadReader r (Maybe.MaybeT m) where
  ask = lift ask
  local f action = Maybe.mapMaybeT (local f) action
  reader f = lift (reader f)

instance MonadReader r m => MonadReader r (LazyState.StateT s m) where
  ask = lift ask
  local f action = LazyState.mapStateT (local f) action
  reader f = lift (reader f)

instance MonadReader r m => MonadReader r (StrictState.StateT s m) where
  ask = lift ask
  local f action = StrictState.mapStateT (local f) action
  reader f = lift (reader f)

instance (Monoid w, MonadReader r m) => MonadReader r (LazyWriter.WriterT w m) where
  ask = lift ask
  local f action = LazyWriter.mapWriterT (local f) action
  reader f = lift (reader f)

instance (Monoid w, MonadReader r m) => MonadReader r (StrictWriter.WriterT w m) where
  ask = lift ask
  local f action = StrictWriter.mapWriterT (local f) action
  reader f = lift (reader f)

instance (Error.Error x, MonadReader r m) => MonadReader r (Error.ErrorT x m) where
  ask = lift ask
  local f action = Error.mapErrorT (local f) action
  reader f = lift (reader f)
