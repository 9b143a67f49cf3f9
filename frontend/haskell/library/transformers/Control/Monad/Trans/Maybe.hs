{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}

-- | Computations that may stop without a result.
module Control.Monad.Trans.Maybe where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Signatures
import Control.Monad.Trans.Class (MonadTrans (..))
import Control.Monad.Trans.Except (ExceptT (..))

newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f action = MaybeT (f (runMaybeT action))

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e action = ExceptT (fmap (maybe (Left e) Right) (runMaybeT action))

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT action) = MaybeT (fmap (either (\_ -> Nothing) Just) action)

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC capture body =
  MaybeT (capture (\escape -> runMaybeT (body (\x -> MaybeT (escape (Just x))))))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch action handler = MaybeT (catch (runMaybeT action) (\e -> runMaybeT (handler e)))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen action =
  MaybeT (listen (runMaybeT action) >>= \(outcome, w) -> return (fmap (\x -> (x, w)) outcome))

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass action = MaybeT (pass (fmap outward (runMaybeT action)))
  where
    outward Nothing = (Nothing, id)
    outward (Just (x, f)) = (Just x, f)

instance Functor m => Functor (MaybeT m) where
  fmap f action = MaybeT (fmap (\outcome -> fmap f outcome) (runMaybeT action))

instance Foldable m => Foldable (MaybeT m) where
  foldMap f action = foldMap (foldMap f) (runMaybeT action)

instance Traversable m => Traversable (MaybeT m) where
  traverse f action = MaybeT <$> traverse (traverse f) (runMaybeT action)

instance Monad m => Applicative (MaybeT m) where
  pure x = MaybeT (return (Just x))
  first <*> second = first >>= \f -> second >>= \x -> pure (f x)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (MaybeT m) where
  action >>= continue = MaybeT $
    runMaybeT action >>= \outcome -> case outcome of
      Nothing -> return Nothing
      Just x -> runMaybeT (continue x)

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  first <|> second = MaybeT $
    runMaybeT first >>= \outcome -> case outcome of
      Nothing -> runMaybeT second
      Just x -> return (Just x)

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (\outcome -> runMaybeT (f (maybe failed id outcome))))
    where
      failed = error "mfix (MaybeT): inner computation returned Nothing"

instance MonadTrans MaybeT where
  lift action = MaybeT (action >>= \x -> return (Just x))

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)

instance Eq (m (Maybe a)) => Eq (MaybeT m a) where
  MaybeT x == MaybeT y = x == y

instance Ord (m (Maybe a)) => Ord (MaybeT m a) where
  compare (MaybeT x) (MaybeT y) = compare x y

instance Show (m (Maybe a)) => Show (MaybeT m a) where
  showsPrec precedence (MaybeT x) rest =
    showParen (precedence > 10) (\s -> "MaybeT " ++ showsPrec 11 x s) rest
