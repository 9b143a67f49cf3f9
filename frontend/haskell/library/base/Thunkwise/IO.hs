{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The 'IO' monad. An action is a function of a token, and examining its 'Box' runs it.
module Thunkwise.IO
  ( IO (..), runIO, throwIO, catch, evaluate, unsafePerformIO, unsafeInterleaveIO, fixIO
  ) where

import Thunkwise.Basics
import Thunkwise.Exception
import Thunkwise.Monad
import Thunkwise.Monoid
import Thunkwise.Prim

newtype IO a = IO (() -> Box a)

{-# INLINE runIO #-}
runIO :: IO a -> () -> Box a
runIO (IO action) world = action world

instance Functor IO where
  {-# INLINE fmap #-}
  fmap f m = IO (\world -> case runIO m world of Box x -> Box (f x))
  {-# INLINE (<$) #-}
  x <$ m = IO (\world -> case runIO m world of Box _ -> Box x)

instance Applicative IO where
  {-# INLINE pure #-}
  pure x = IO (\_ -> Box x)
  {-# INLINE (<*>) #-}
  m <*> n = IO (\world -> case runIO m world of Box f -> case runIO n world of Box x -> Box (f x))
  {-# INLINE liftA2 #-}
  liftA2 f m n = IO (\world -> case runIO m world of Box x -> case runIO n world of Box y -> Box (f x y))
  {-# INLINE (*>) #-}
  m *> n = IO (\world -> case runIO m world of Box _ -> runIO n world)
  {-# INLINE (<*) #-}
  m <* n = IO (\world -> case runIO m world of Box x -> case runIO n world of Box _ -> Box x)

instance Monad IO where
  {-# INLINE (>>=) #-}
  m >>= k = IO (\world -> case runIO m world of Box x -> runIO (k x) world)
  {-# INLINE (>>) #-}
  m >> n = IO (\world -> case runIO m world of Box _ -> runIO n world)
  {-# INLINE return #-}
  return x = IO (\_ -> Box x)

instance Semigroup a => Semigroup (IO a) where
  m <> n = liftA2 (<>) m n

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

throwIO :: Exception e => e -> IO a
throwIO e = IO (\_ -> throw e)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = IO (\world -> catchAny (\inner -> runIO action inner) select world)
  where
    select thrown world = case fromException thrown of
      Just e -> runIO (handler e) world
      Nothing -> raise thrown

evaluate :: a -> IO a
evaluate x = IO (\_ -> let !value = x in Box value)

unsafePerformIO :: IO a -> a
unsafePerformIO action = case runIO action () of Box x -> x

unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = IO (\world -> Box (case runIO action world of Box x -> x))

fixIO :: (a -> IO a) -> IO a
fixIO f = IO $ \world -> case refNew (error "cyclic evaluation in fixIO") world of
  Box result -> case runIO (f (case refRead result world of Box x -> x)) world of
    Box x -> case refWrite result x world of Box _ -> Box x
