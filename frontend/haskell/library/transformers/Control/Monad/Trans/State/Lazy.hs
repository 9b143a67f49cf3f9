-- | Computations with a state.
-- Sequencing does not force the tuple that an action returns.
module Control.Monad.Trans.State.Lazy where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Signatures
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

runState :: State s a -> s -> (a, s)
runState action s = runIdentity (runStateT action s)

evalState :: State s a -> s -> a
evalState action s = case runState action s of (x, _) -> x

execState :: State s a -> s -> s
execState action s = case runState action s of (_, final) -> final

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action s = runStateT action s >>= \ ~(x, _) -> return x

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action s = runStateT action s >>= \ ~(_, final) -> return final

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f action = StateT (\s -> Identity (f (runState action s)))

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (\s -> f (runStateT action s))

withState :: (s -> s) -> State s a -> State s a
withState f action = withStateT f action

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f action = StateT (\s -> runStateT action (f s))

state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT (\s -> return (step s))

get :: Monad m => StateT s m s
get = StateT (\s -> return (s, s))

gets :: Monad m => (s -> a) -> StateT s m a
gets f = StateT (\s -> return (f s, s))

put :: Monad m => s -> StateT s m ()
put s = StateT (\_ -> return ((), s))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = StateT (\s -> return ((), f s))
modify' f = get >>= \s -> put $! f s

-- | An escape restores the state of the time of capture. With the primed version it keeps the
-- state of the time of the escape.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC capture body =
  StateT (\s -> capture (\escape -> runStateT (body (\x -> StateT (\_ -> escape (x, s)))) s))
liftCallCC' capture body =
  StateT (\s -> capture (\escape -> runStateT (body (\x -> StateT (\now -> escape (x, now)))) s))

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler =
  StateT (\s -> catch (runStateT action s) (\e -> runStateT (handler e) s))

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen action =
  mapStateT (\m -> listen m >>= \ ~((x, s), w) -> return ((x, w), s)) action

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass action = mapStateT (\m -> pass (m >>= \ ~((x, f), s) -> return ((x, s), f))) action

instance Functor m => Functor (StateT s m) where
  fmap f action = StateT (\s -> fmap (\ ~(x, next) -> (f x, next)) (runStateT action s))

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  first <*> second = StateT $ \s ->
    runStateT first s >>= \ ~(f, between) ->
      runStateT second between >>= \ ~(x, final) -> return (f x, final)
  first *> second = StateT (\s -> runStateT first s >>= \ ~(_, next) -> runStateT second next)

instance Monad m => Monad (StateT s m) where
  action >>= continue =
    StateT (\s -> runStateT action s >>= \ ~(x, next) -> runStateT (continue x) next)
  first >> second = StateT (\s -> runStateT first s >>= \ ~(_, next) -> runStateT second next)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  first <|> second = StateT (\s -> mplus (runStateT first s) (runStateT second s))

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\result -> runStateT (f (fst result)) s))

instance MonadTrans (StateT s) where
  lift action = StateT (\s -> action >>= \x -> return (x, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO action = lift (liftIO action)
