{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}

-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Signatures
import Control.Monad.Trans.Class (MonadTrans (..))

newtype IdentityT m a = IdentityT {runIdentityT :: m a}

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f action = IdentityT (f (runIdentityT action))

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC capture body =
  IdentityT (capture (\escape -> runIdentityT (body (\x -> IdentityT (escape x)))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler =
  IdentityT (catch (runIdentityT action) (\e -> runIdentityT (handler e)))

instance Functor m => Functor (IdentityT m) where
  fmap f action = IdentityT (fmap f (runIdentityT action))

instance Foldable m => Foldable (IdentityT m) where
  foldMap f action = foldMap f (runIdentityT action)

instance Traversable m => Traversable (IdentityT m) where
  traverse f action = IdentityT <$> traverse f (runIdentityT action)

instance Applicative m => Applicative (IdentityT m) where
  pure x = IdentityT (pure x)
  first <*> second = IdentityT (runIdentityT first <*> runIdentityT second)
  first *> second = IdentityT (runIdentityT first *> runIdentityT second)

instance Monad m => Monad (IdentityT m) where
  action >>= continue = IdentityT (runIdentityT action >>= \x -> runIdentityT (continue x))

instance MonadFail m => MonadFail (IdentityT m) where
  fail message = IdentityT (fail message)

instance Alternative m => Alternative (IdentityT m) where
  empty = IdentityT empty
  first <|> second = IdentityT (runIdentityT first <|> runIdentityT second)

instance MonadPlus m => MonadPlus (IdentityT m)

instance MonadFix m => MonadFix (IdentityT m) where
  mfix f = IdentityT (mfix (\x -> runIdentityT (f x)))

instance MonadTrans IdentityT where
  lift action = IdentityT action

instance MonadIO m => MonadIO (IdentityT m) where
  liftIO action = IdentityT (liftIO action)

instance Eq (m a) => Eq (IdentityT m a) where
  IdentityT x == IdentityT y = x == y

instance Ord (m a) => Ord (IdentityT m a) where
  compare (IdentityT x) (IdentityT y) = compare x y

instance Show (m a) => Show (IdentityT m a) where
  showsPrec precedence (IdentityT x) rest =
    showParen (precedence > 10) (\s -> "IdentityT " ++ showsPrec 11 x s) rest
