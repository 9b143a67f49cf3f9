-- | A choice of two functors.
module Data.Functor.Sum (Sum (..)) where

import Thunkwise.Lifted

data Sum f g a = InL (f a) | InR (g a)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where
  x == y = eq1 x y

instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where
  compare x y = compare1 x y

instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where
  showsPrec precedence x = showsPrec1 precedence x

instance (Functor f, Functor g) => Functor (Sum f g) where
  fmap f (InL x) = InL (fmap f x)
  fmap f (InR x) = InR (fmap f x)

instance (Foldable f, Foldable g) => Foldable (Sum f g) where
  foldMap f (InL x) = foldMap f x
  foldMap f (InR x) = foldMap f x

instance (Traversable f, Traversable g) => Traversable (Sum f g) where
  traverse f (InL x) = fmap InL (traverse f x)
  traverse f (InR x) = fmap InR (traverse f x)

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq equal x y = liftEq2 (liftEq equal) (liftEq equal) (side x) (side y)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order x y = liftCompare2 (liftCompare order) (liftCompare order) (side x) (side y)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one list precedence (InL x) = showsUnaryWith (liftShowsPrec one list) "InL" precedence x
  liftShowsPrec one list precedence (InR x) = showsUnaryWith (liftShowsPrec one list) "InR" precedence x

side :: Sum f g a -> Either (f a) (g a)
side (InL x) = Left x
side (InR x) = Right x
