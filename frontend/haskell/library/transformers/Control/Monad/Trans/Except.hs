{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}

-- | Computations that may stop with an error value.
module Control.Monad.Trans.Except where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Signatures
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT action) = action
{-# INLINE runExceptT #-}

runExcept :: Except e a -> Either e a
runExcept action = runIdentity (runExceptT action)

except :: Monad m => Either e a -> ExceptT e m a
except outcome = ExceptT (return outcome)

mapExcept :: (Either e a -> Either d b) -> Except e a -> Except d b
mapExcept f action = ExceptT (Identity (f (runExcept action)))

mapExceptT :: (m (Either e a) -> n (Either d b)) -> ExceptT e m a -> ExceptT d n b
mapExceptT f action = ExceptT (f (runExceptT action))

withExcept :: (e -> d) -> Except e a -> Except d a
withExcept f action = withExceptT f action

withExceptT :: Functor m => (e -> d) -> ExceptT e m a -> ExceptT d m a
withExceptT f action = ExceptT (fmap (either (\e -> Left (f e)) Right) (runExceptT action))

throwE :: Monad m => e -> ExceptT e m a
throwE e = ExceptT (return (Left e))

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT d m a) -> ExceptT d m a
catchE action handler = ExceptT $
  runExceptT action >>= \outcome -> case outcome of
    Left e -> runExceptT (handler e)
    Right x -> return (Right x)

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC capture body =
  ExceptT (capture (\escape -> runExceptT (body (\x -> ExceptT (escape (Right x))))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen action =
  ExceptT (listen (runExceptT action) >>= \(outcome, w) -> return (fmap (\x -> (x, w)) outcome))

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass action = ExceptT (pass (fmap outward (runExceptT action)))
  where
    outward (Left e) = (Left e, id)
    outward (Right (x, f)) = (Right x, f)

instance Functor m => Functor (ExceptT e m) where
  fmap f action = ExceptT (fmap (\outcome -> fmap f outcome) (runExceptT action))

instance Foldable m => Foldable (ExceptT e m) where
  foldMap f action = foldMap (foldMap f) (runExceptT action)

instance Traversable m => Traversable (ExceptT e m) where
  traverse f action = ExceptT <$> traverse (traverse f) (runExceptT action)

instance Monad m => Applicative (ExceptT e m) where
  pure x = ExceptT (return (Right x))
  first <*> second = first >>= \f -> second >>= \x -> pure (f x)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (ExceptT e m) where
  action >>= continue = ExceptT $
    runExceptT action >>= \outcome -> case outcome of
      Left e -> return (Left e)
      Right x -> runExceptT (continue x)

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = ExceptT (fail message)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = catchE first (\e -> withExceptT (mappend e) second)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (\outcome -> runExceptT (f (either failed id outcome))))
    where
      failed _ = error "mfix (ExceptT): inner computation returned Left value"

instance MonadTrans (ExceptT e) where
  lift action = ExceptT (action >>= \x -> return (Right x))

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)

instance Eq (m (Either e a)) => Eq (ExceptT e m a) where
  ExceptT x == ExceptT y = x == y

instance Ord (m (Either e a)) => Ord (ExceptT e m a) where
  compare (ExceptT x) (ExceptT y) = compare x y

instance Show (m (Either e a)) => Show (ExceptT e m a) where
  showsPrec precedence (ExceptT x) rest =
    showParen (precedence > 10) (\s -> "ExceptT " ++ showsPrec 11 x s) rest
