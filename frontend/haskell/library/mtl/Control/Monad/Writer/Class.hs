{-# LANGUAGE FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}

-- | Monads with an output.
module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

import Control.Monad.Trans.Class (lift)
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

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  writer ~(x, w) = tell w >> return x

  tell :: w -> m ()
  tell w = writer ((), w)

  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f action = listen action >>= \ ~(x, w) -> return (x, f w)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f action = pass (action >>= \x -> return (x, f))

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(x, w) = (w, x)
  tell w = (w, ())
  listen ~(w, x) = (w, (x, w))
  pass ~(w, (x, f)) = (f w, x)

instance (Monoid w, Monad m) => MonadWriter w (LazyRWS.RWST r w s m) where
  writer result = LazyRWS.writer result
  tell w = LazyRWS.tell w
  listen action = LazyRWS.listen action
  pass action = LazyRWS.pass action

instance (Monoid w, Monad m) => MonadWriter w (StrictRWS.RWST r w s m) where
  writer result = StrictRWS.writer result
  tell w = StrictRWS.tell w
  listen action = StrictRWS.listen action
  pass action = StrictRWS.pass action

instance (Monoid w, Monad m) => MonadWriter w (LazyWriter.WriterT w m) where
  writer result = LazyWriter.writer result
  tell w = LazyWriter.tell w
  listen action = LazyWriter.listen action
  pass action = LazyWriter.pass action

instance (Monoid w, Monad m) => MonadWriter w (StrictWriter.WriterT w m) where
  writer result = StrictWriter.writer result
  tell w = StrictWriter.tell w
  listen action = StrictWriter.listen action
  pass action = StrictWriter.pass action

instance MonadWriter w m => MonadWriter w (Except.ExceptT x m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen action = Except.liftListen listen action
  pass action = Except.liftPass pass action

instance MonadWriter w m => MonadWriter w (Identity.IdentityT m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen action = Identity.mapIdentityT listen action
  pass action = Identity.mapIdentityT pass action

instance MonadWriter w m => MonadWriter w (Maybe.MaybeT m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen action = Maybe.liftListen listen action
  pass action = Maybe.liftPass pass action

instance MonadWriter w m => MonadWriter w (Reader.ReaderT r m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen action = Reader.mapReaderT listen action
  pass action = Reader.mapReaderT pass action

instance MonadWriter w m => MonadWriter w (LazyState.StateT s m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen action = LazyState.liftListen listen action
  pass action = LazyState.liftPass pass action

instance MonadWriter w m => MonadWriter w (StrictState.StateT s m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen action = StrictState.liftListen listen action
  pass action = StrictState.liftPass pass action

instance (Error.Error x, MonadWriter w m) => MonadWriter w (Error.ErrorT x m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen action = Error.liftListen listen action
  pass action = Error.liftPass pass action
