{-# LANGUAGE NoImplicitPrelude #-}

-- | "Data.Traversable", with the applicatives behind its accumulating maps.
module Thunkwise.Traversable
  ( Traversable (traverse, sequenceA, mapM, sequence)
  , for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault, Rightward (..), Leftward (..)
  ) where

import Data.Foldable (Foldable)
import Thunkwise.Basics
import Thunkwise.Monad
import Thunkwise.Monoid

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)

  -- Not exported: it lets lists define 'mapAccumL' by direct recursion.
  accumulateLeft :: (s -> a -> (s, b)) -> s -> t a -> (s, t b)

  traverse f xs = sequenceA (fmap f xs)
  sequenceA actions = traverse id actions
  mapM f xs = traverse f xs
  sequence actions = sequenceA actions
  accumulateLeft f start xs = case traverse (\x -> Rightward (\s -> f s x)) xs of Rightward run -> run start

instance Traversable [] where
  traverse _ [] = pure []
  traverse f (x : xs) = liftA2 (:) (f x) (traverse f xs)
  accumulateLeft _ s [] = (s, [])
  accumulateLeft f s (x : xs) = (final, y : ys)
    where
      (next, y) = f s x
      (final, ys) = accumulateLeft f next xs

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Traversable ((,) w) where
  traverse f (w, x) = fmap (\y -> (w, y)) (f x)

{-# INLINE for #-}
for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for xs f = traverse f xs

{-# INLINE forM #-}
forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM xs f = mapM f xs

{-# INLINE mapAccumL #-}
mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start xs = accumulateLeft f start xs

mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f start xs = case traverse (\x -> Leftward (\s -> f s x)) xs of Leftward run -> run start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f xs = traverse (\x _ -> f x) xs ()

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f xs = case traverse (\x -> Summary (f x)) xs of Summary m -> m

-- | A lazy state that travels from left to right.
newtype Rightward s a = Rightward (s -> (s, a))

instance Functor (Rightward s) where
  fmap f (Rightward run) = Rightward (\s -> let (next, x) = run s in (next, f x))

instance Applicative (Rightward s) where
  pure x = Rightward (\s -> (s, x))
  Rightward left <*> Rightward right =
    Rightward (\s -> let { (middle, f) = left s; (final, x) = right middle } in (final, f x))

-- | A lazy state that travels from right to left.
newtype Leftward s a = Leftward (s -> (s, a))

instance Functor (Leftward s) where
  fmap f (Leftward run) = Leftward (\s -> let (next, x) = run s in (next, f x))

instance Applicative (Leftward s) where
  pure x = Leftward (\s -> (s, x))
  Leftward left <*> Leftward right =
    Leftward (\s -> let { (middle, x) = right s; (final, f) = left middle } in (final, f x))

newtype Summary m a = Summary m

instance Functor (Summary m) where
  fmap _ (Summary m) = Summary m

instance Monoid m => Applicative (Summary m) where
  pure _ = Summary mempty
  Summary m <*> Summary n = Summary (mappend m n)
