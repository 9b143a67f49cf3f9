-- | Computations in continuation-passing style.
module Control.Monad.Trans.Cont where

import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

type Cont r = ContT r Identity

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\next -> Identity (f (\x -> runIdentity (next x))))

runCont :: Cont r a -> (a -> r) -> r
runCont action next = runIdentity (runContT action (\x -> Identity (next x)))

evalCont :: Cont r r -> r
evalCont action = runCont action (\x -> x)

evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action return

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f action = mapContT (fmap f) action

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (\next -> f (runContT action next))

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f action = cont (\next -> runCont action (f next))

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f action = ContT (\next -> runContT action (f next))

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\next -> runContT (body (\x -> ContT (\_ -> next x))) next)

reset :: Cont r r -> Cont q r
reset action = resetT action

resetT :: Monad m => ContT r m r -> ContT q m r
resetT action = lift (evalContT action)

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (\next -> evalCont (body next))

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (\next -> evalContT (body next))

-- | The continuation runs in the outer environment again.
liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal ask local f action =
  ContT (\next -> ask >>= \outer -> local f (runContT action (\x -> local (\_ -> outer) (next x))))

instance Functor (ContT r m) where
  fmap f action = ContT (\next -> runContT action (\x -> next (f x)))

instance Applicative (ContT r m) where
  pure x = ContT (\next -> next x)
  first <*> second = ContT (\next -> runContT first (\f -> runContT second (\x -> next (f x))))
  first *> second = first >>= \_ -> second

instance Monad (ContT r m) where
  action >>= continue = ContT (\next -> runContT action (\x -> runContT (continue x) next))

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift action = ContT (\next -> action >>= next)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO action = lift (liftIO action)
