{-# LANGUAGE RankNTypes #-}

-- | The state-thread monad in which an effect happens only when a result that follows it is needed.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Control.Monad.Fix (MonadFix (..))
import Thunkwise.Prim (Box (..))
import Thunkwise.ST (RealWorld)
import qualified Thunkwise.ST as Strict

-- | The token is lazy here: evaluating it performs every effect before it.
newtype ST s a = ST (() -> (a, ()))

step :: ST s a -> () -> (a, ())
step (ST action) world = action world

instance Functor (ST s) where
  fmap f m = ST (\world -> let (x, next) = step m world in (f x, next))

instance Applicative (ST s) where
  pure x = ST (\world -> (x, world))
  m <*> n = m >>= \f -> fmap f n

instance Monad (ST s) where
  m >>= k = ST (\world -> let (x, next) = step m world in step (k x) next)

instance MonadFail (ST s) where
  fail message = errorWithoutStackTrace message

instance MonadFix (ST s) where
  mfix f = fixST f

runST :: (forall s. ST s a) -> a
runST action = fst (step action ())

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\world -> let result = step (f (fst result)) world in result)

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST (\() -> case Strict.stepST action () of Box x -> (x, ()))

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST action = Strict.ST (\world -> case step action world of (x, ()) -> Box x)

stToIO :: ST RealWorld a -> IO a
stToIO action = Strict.stToIO (lazyToStrictST action)
