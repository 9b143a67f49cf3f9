{-# LANGUAGE NoImplicitPrelude, RankNTypes #-}

-- | The strict state-thread monad, which has the representation of 'IO'.
module Thunkwise.ST (ST (..), RealWorld, runST, stepST, fixST, stToIO, unsafeIOToST, unsafeSTToIO) where

import Thunkwise.Basics
import Thunkwise.Exception
import Thunkwise.IO
import Thunkwise.Monad
import Thunkwise.Monoid
import Thunkwise.Prim
import Thunkwise.Show

newtype ST s a = ST (() -> Box a)

data RealWorld

{-# INLINE stepST #-}
stepST :: ST s a -> () -> Box a
stepST (ST action) world = action world

runST :: (forall s. ST s a) -> a
runST action = case stepST action () of Box x -> x

instance Functor (ST s) where
  {-# INLINE fmap #-}
  fmap f m = ST (\world -> case stepST m world of Box x -> Box (f x))
  {-# INLINE (<$) #-}
  x <$ m = ST (\world -> case stepST m world of Box _ -> Box x)

instance Applicative (ST s) where
  {-# INLINE pure #-}
  pure x = ST (\_ -> Box x)
  {-# INLINE (<*>) #-}
  m <*> n = ST (\world -> case stepST m world of Box f -> case stepST n world of Box x -> Box (f x))
  {-# INLINE liftA2 #-}
  liftA2 f m n = ST (\world -> case stepST m world of Box x -> case stepST n world of Box y -> Box (f x y))
  {-# INLINE (*>) #-}
  m *> n = ST (\world -> case stepST m world of Box _ -> stepST n world)
  {-# INLINE (<*) #-}
  m <* n = ST (\world -> case stepST m world of Box x -> case stepST n world of Box _ -> Box x)

instance Monad (ST s) where
  {-# INLINE (>>=) #-}
  m >>= k = ST (\world -> case stepST m world of Box x -> stepST (k x) world)
  {-# INLINE (>>) #-}
  m >> n = ST (\world -> case stepST m world of Box _ -> stepST n world)
  {-# INLINE return #-}
  return x = ST (\_ -> Box x)

instance MonadFail (ST s) where
  fail message = error message

instance Semigroup a => Semigroup (ST s a) where
  m <> n = liftA2 (<>) m n

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  showsPrec _ _ rest = "<<ST action>>" ++ rest

fixST :: (a -> ST s a) -> ST s a
fixST f = unsafeIOToST (fixIO (\x -> unsafeSTToIO (f x)))

{-# INLINE stToIO #-}
stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = IO action

{-# INLINE unsafeIOToST #-}
unsafeIOToST :: IO a -> ST s a
unsafeIOToST (IO action) = ST action

{-# INLINE unsafeSTToIO #-}
unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO (ST action) = IO action
