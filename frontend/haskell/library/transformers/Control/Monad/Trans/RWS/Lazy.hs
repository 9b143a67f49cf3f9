-- | Computations with an environment, an output and a state.
-- Sequencing does not force the tuple that an action returns.
module Control.Monad.Trans.RWS.Lazy where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Signatures
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))

newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

type RWS r w s = RWST r w s Identity

rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws step = RWST (\r s -> Identity (step r s))

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS action r s = runIdentity (runRWST action r s)

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action r s = case runRWS action r s of (x, _, w) -> (x, w)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action r s = case runRWS action r s of (_, final, w) -> (final, w)

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action r s = runRWST action r s >>= \ ~(x, _, w) -> return (x, w)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST action r s = runRWST action r s >>= \ ~(_, final, w) -> return (final, w)

mapRWS :: ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS f action = rws (\r s -> f (runRWS action r s))

mapRWST :: (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f action = RWST (\r s -> f (runRWST action r s))

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS f action = withRWST f action

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f action = RWST (\q s -> uncurry (runRWST action) (f q s))

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = RWST (\r s -> return (r, s, mempty))

asks, reader :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
asks f = RWST (\r s -> return (f r, s, mempty))
reader f = asks f

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (\r s -> runRWST action (f r) s)

writer :: Monad m => (a, w) -> RWST r w s m a
writer (x, w) = RWST (\_ s -> return (x, s, w))

tell :: Monad m => w -> RWST r w s m ()
tell w = RWST (\_ s -> return ((), s, w))

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen action = mapRWST (>>= \ ~(x, s, w) -> return ((x, w), s, w)) action

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f action = mapRWST (>>= \ ~(x, s, w) -> return ((x, f w), s, w)) action

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass action = mapRWST (>>= \ ~((x, f), s, w) -> return (x, s, f w)) action

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f action = mapRWST (>>= \ ~(x, s, w) -> return (x, s, f w)) action

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ s -> case step s of ~(x, next) -> return (x, next, mempty))

get :: (Monoid w, Monad m) => RWST r w s m s
get = RWST (\_ s -> return (s, s, mempty))

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = RWST (\_ s -> return (f s, s, mempty))

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put s = RWST (\_ _ -> return ((), s, mempty))

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = RWST (\_ s -> return ((), f s, mempty))

-- | An escape restores the state of the time of capture. With the primed version it keeps the
-- state of the time of the escape.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC capture body = RWST $ \r s ->
  capture (\escape -> runRWST (body (\x -> RWST (\_ _ -> escape (x, s, mempty)))) r s)
liftCallCC' capture body = RWST $ \r s ->
  capture (\escape -> runRWST (body (\x -> RWST (\_ now -> escape (x, now, mempty)))) r s)

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler =
  RWST (\r s -> catch (runRWST action r s) (\e -> runRWST (handler e) r s))

instance Functor m => Functor (RWST r w s m) where
  fmap f action = RWST (\r s -> fmap (\ ~(x, next, w) -> (f x, next, w)) (runRWST action r s))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure x = RWST (\_ s -> return (x, s, mempty))
  first <*> second = RWST $ \r s ->
    runRWST first r s >>= \ ~(f, between, early) ->
      runRWST second r between >>= \ ~(x, final, late) -> return (f x, final, mappend early late)

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  action >>= continue = RWST $ \r s ->
    runRWST action r s >>= \ ~(x, between, early) ->
      runRWST (continue x) r between >>= \ ~(y, final, late) ->
        return (y, final, mappend early late)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  first <|> second = RWST (\r s -> mplus (runRWST first r s) (runRWST second r s))

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s -> mfix (\ ~(x, _, _) -> runRWST (f x) r s))

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST (\_ s -> action >>= \x -> return (x, s, mempty))

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO action = lift (liftIO action)
