-- | Monads that can capture their continuation.
module Control.Monad.Cont.Class (MonadCont (..)) where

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

class Monad m => MonadCont m where
  callCC :: ((a -> m b) -> m a) -> m a

instance MonadCont (Cont.ContT r m) where
  callCC body = Cont.callCC body

instance MonadCont m => MonadCont (Except.ExceptT x m) where
  callCC body = Except.liftCallCC callCC body

instance MonadCont m => MonadCont (Identity.IdentityT m) where
  callCC body = Identity.liftCallCC callCC body

instance MonadCont m => MonadCont (Maybe.MaybeT m) where
  callCC body = Maybe.liftCallCC callCC body

instance (Monoid w, MonadCont m) => MonadCont (LazyRWS.RWST r w s m) where
  callCC body = LazyRWS.liftCallCC' callCC body

instance (Monoid w, MonadCont m) => MonadCont (StrictRWS.RWST r w s m) where
  callCC body = StrictRWS.liftCallCC' callCC body

instance MonadCont m => MonadCont (Reader.ReaderT r m) where
  callCC body = Reader.liftCallCC callCC body

instance MonadCont m => MonadCont (LazyState.StateT s m) where
  callCC body = LazyState.liftCallCC' callCC body

instance MonadCont m => MonadCont (StrictState.StateT s m) where
  callCC body = StrictState.liftCallCC' callCC body

instance (Monoid w, MonadCont m) => MonadCont (LazyWriter.WriterT w m) where
  callCC body = LazyWriter.liftCallCC callCC body

instance (Monoid w, MonadCont m) => MonadCont (StrictWriter.WriterT w m) where
  callCC body = StrictWriter.liftCallCC callCC body

instance (Error.Error x, MonadCont m) => MonadCont (Error.ErrorT x m) where
  callCC body = Error.liftCallCC callCC body
