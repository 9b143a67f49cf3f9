-- | Computations that read an environment.
module Control.Monad.Trans.Reader where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Signatures
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

type Reader r = ReaderT r Identity

runReader :: Reader r a -> r -> a
runReader action r = runIdentity (runReaderT action r)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader f action = fmap f action

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT (\r -> f (runReaderT action r))

withReader :: (q -> r) -> Reader r a -> Reader q a
withReader f action = withReaderT f action

withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT f action = ReaderT (\q -> runReaderT action (f q))

ask :: Monad m => ReaderT r m r
ask = ReaderT (\r -> return r)

asks, reader :: Monad m => (r -> a) -> ReaderT r m a
asks f = ReaderT (\r -> return (f r))
reader f = asks f

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local f action = withReaderT f action

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC capture body =
  ReaderT (\r -> capture (\escape -> runReaderT (body (\x -> ReaderT (\_ -> escape x))) r))

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch action handler =
  ReaderT (\r -> catch (runReaderT action r) (\e -> runReaderT (handler e) r))

instance Functor m => Functor (ReaderT r m) where
  fmap f action = ReaderT (\r -> fmap f (runReaderT action r))

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  first <*> second = ReaderT (\r -> runReaderT first r <*> runReaderT second r)
  first *> second = ReaderT (\r -> runReaderT first r *> runReaderT second r)
  first <* second = ReaderT (\r -> runReaderT first r <* runReaderT second r)

instance Monad m => Monad (ReaderT r m) where
  action >>= continue = ReaderT (\r -> runReaderT action r >>= \x -> runReaderT (continue x) r)
  first >> second = ReaderT (\r -> runReaderT first r >> runReaderT second r)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail message = ReaderT (\_ -> fail message)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  first <|> second = ReaderT (\r -> runReaderT first r <|> runReaderT second r)

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\r -> mfix (\x -> runReaderT (f x) r))

instance MonadTrans (ReaderT r) where
  lift action = ReaderT (\_ -> action)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)
