{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}

-- | The older form of "Control.Monad.Trans.Except", whose errors can be made from a message.
module Control.Monad.Trans.Error where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Signatures
import Control.Monad.Trans.Class (MonadTrans (..))
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import qualified Control.Monad.Trans.Except as Except
import Thunkwise.IOError (IOException)
import Thunkwise.Monad (Alternative (..), MonadPlus (..))

class Error a where
  noMsg :: a
  noMsg = strMsg ""

  strMsg :: String -> a
  strMsg _ = noMsg

class ErrorList a where
  listMsg :: String -> [a]

instance ErrorList Char where
  listMsg message = message

instance ErrorList a => Error [a] where
  strMsg message = listMsg message

instance Error IOException where
  strMsg message = userError message

instance Error e => Alternative (Either e) where
  empty = Left noMsg
  Left _ <|> second = second
  first <|> _ = first

instance Error e => MonadPlus (Either e)

newtype ErrorT e m a = ErrorT {runErrorT :: m (Either e a)}

mapErrorT :: (m (Either e a) -> n (Either d b)) -> ErrorT e m a -> ErrorT d n b
mapErrorT f action = ErrorT (f (runErrorT action))

throwError :: Monad m => e -> ErrorT e m a
throwError e = ErrorT (return (Left e))

catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError action handler = ErrorT (runErrorT action >>= either (runErrorT . handler) (return . Right))

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ErrorT e m) a b
liftCallCC capture body = ErrorT (capture (\escape -> runErrorT (body (\x -> ErrorT (escape (Right x))))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ErrorT e m) a
liftListen listen action = mapErrorT (runExceptT . Except.liftListen listen . ExceptT) action

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ErrorT e m) a
liftPass pass action = mapErrorT (runExceptT . Except.liftPass pass . ExceptT) action

instance Functor m => Functor (ErrorT e m) where
  fmap f action = mapErrorT (fmap (fmap f)) action

instance Foldable m => Foldable (ErrorT e m) where
  foldMap f action = foldMap (foldMap f) (runErrorT action)

instance Traversable m => Traversable (ErrorT e m) where
  traverse f action = ErrorT <$> traverse (traverse f) (runErrorT action)

instance Monad m => Applicative (ErrorT e m) where
  pure x = ErrorT (return (Right x))
  first <*> second =
    ErrorT (runErrorT first >>= either (return . Left) (\f -> runErrorT second >>= return . fmap f))

instance (Monad m, Error e) => Monad (ErrorT e m) where
  action >>= continue = ErrorT (runErrorT action >>= either (return . Left) (runErrorT . continue))

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail message = throwError (strMsg message)

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  first <|> second = catchError first (\_ -> second)

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance (MonadFix m, Error e) => MonadFix (ErrorT e m) where
  mfix f = ErrorT (mfix (runErrorT . f . either (\_ -> error "empty mfix argument") id))

instance MonadTrans (ErrorT e) where
  lift action = ErrorT (action >>= \x -> return (Right x))

instance (MonadIO m, Error e) => MonadIO (ErrorT e m) where
  liftIO action = lift (liftIO action)

instance Eq (m (Either e a)) => Eq (ErrorT e m a) where
  ErrorT x == ErrorT y = x == y

instance Ord (m (Either e a)) => Ord (ErrorT e m a) where
  compare (ErrorT x) (ErrorT y) = compare x y

instance Show (m (Either e a)) => Show (ErrorT e m a) where
  showsPrec precedence (ErrorT x) rest = showParen (precedence > 10) (\s -> "ErrorT " ++ showsPrec 11 x s) rest
