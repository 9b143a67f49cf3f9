{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}

-- | Computations with an output.
-- Sequencing does not force the tuple that an action returns.
module Control.Monad.Trans.Writer.Lazy where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Signatures
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))

newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}

type Writer w = WriterT w Identity

runWriter :: Writer w a -> (a, w)
runWriter action = runIdentity (runWriterT action)

execWriter :: Writer w a -> w
execWriter action = case runWriter action of (_, w) -> w

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT action = runWriterT action >>= \ ~(_, w) -> return w

mapWriter :: ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter f action = WriterT (Identity (f (runWriter action)))

mapWriterT :: (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f action = WriterT (f (runWriterT action))

writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)

tell :: Monad m => w -> WriterT w m ()
tell w = WriterT (return ((), w))

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen action = WriterT (runWriterT action >>= \ ~(x, w) -> return ((x, w), w))

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f action = WriterT (runWriterT action >>= \ ~(x, w) -> return ((x, f w), w))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass action = WriterT (runWriterT action >>= \ ~((x, f), w) -> return (x, f w))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f action = WriterT (runWriterT action >>= \ ~(x, w) -> return (x, f w))

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC capture body =
  WriterT (capture (\escape -> runWriterT (body (\x -> WriterT (escape (x, mempty))))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (catch (runWriterT action) (\e -> runWriterT (handler e)))

instance Functor m => Functor (WriterT w m) where
  fmap f action = WriterT (fmap (\ ~(x, w) -> (f x, w)) (runWriterT action))

instance Foldable m => Foldable (WriterT w m) where
  foldMap f action = foldMap (\result -> f (fst result)) (runWriterT action)

instance Traversable m => Traversable (WriterT w m) where
  traverse f action =
    WriterT <$> traverse (\(x, w) -> fmap (\y -> (y, w)) (f x)) (runWriterT action)

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  first <*> second = WriterT (fmap combine (runWriterT first) <*> runWriterT second)
    where
      combine ~(f, early) ~(x, late) = (f x, mappend early late)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  action >>= continue = WriterT $
    runWriterT action >>= \ ~(x, early) ->
      runWriterT (continue x) >>= \ ~(y, late) -> return (y, mappend early late)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  first <|> second = WriterT (runWriterT first <|> runWriterT second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (\result -> runWriterT (f (fst result))))

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \x -> return (x, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

instance Eq (m (a, w)) => Eq (WriterT w m a) where
  WriterT x == WriterT y = x == y

instance Ord (m (a, w)) => Ord (WriterT w m a) where
  compare (WriterT x) (WriterT y) = compare x y

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec precedence (WriterT x) rest =
    showParen (precedence > 10) (\s -> "WriterT " ++ showsPrec 11 x s) rest
