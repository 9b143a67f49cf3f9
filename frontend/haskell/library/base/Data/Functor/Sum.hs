-- | A choice of two functors.
module Data.Functor.Sum (Sum (..)) where

import Data.Functor.Classes

data Sum f g a = InL (f a) | InR (g a)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where
  InL x == InL y = eq1 x y
  InR x == InR y = eq1 x y
  _ == _ = False

instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where
  compare (InL x) (InL y) = compare1 x y
  compare (InL _) (InR _) = LT
  compare (InR _) (InL _) = GT
  compare (InR x) (InR y) = compare1 x y

instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where
  showsPrec precedence (InL x) = showsUnaryWith showsPrec1 "InL" precedence x
  showsPrec precedence (InR x) = showsUnaryWith showsPrec1 "InR" precedence x

instance (Functor f, Functor g) => Functor (Sum f g) where
  fmap f (InL x) = InL (fmap f x)
  fmap f (InR x) = InR (fmap f x)

instance (Foldable f, Foldable g) => Foldable (Sum f g) where
  foldMap f (InL x) = foldMap f x
  foldMap f (InR x) = foldMap f x

instance (Traversable f, Traversable g) => Traversable (Sum f g) where
  traverse f (InL x) = fmap InL (traverse f x)
  traverse f (InR x) = fmap InR (traverse f x)
