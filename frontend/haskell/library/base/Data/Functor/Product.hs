-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Data.Functor.Classes

data Product f g a = Pair (f a) (g a)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Product f g a) where
  Pair a b == Pair c d = eq1 a c && eq1 b d

instance (Ord1 f, Ord1 g, Ord a) => Ord (Product f g a) where
  compare (Pair a b) (Pair c d) = compare1 a c <> compare1 b d

instance (Show1 f, Show1 g, Show a) => Show (Product f g a) where
  showsPrec precedence (Pair a b) = showsBinaryWith showsPrec1 showsPrec1 "Pair" precedence a b

instance (Functor f, Functor g) => Functor (Product f g) where
  fmap f (Pair a b) = Pair (fmap f a) (fmap f b)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  Pair f g <*> Pair a b = Pair (f <*> a) (g <*> b)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair a b >>= k = Pair (a >>= \x -> case k x of Pair c _ -> c) (b >>= \x -> case k x of Pair _ d -> d)

instance (Foldable f, Foldable g) => Foldable (Product f g) where
  foldMap f (Pair a b) = foldMap f a <> foldMap f b

instance (Traversable f, Traversable g) => Traversable (Product f g) where
  traverse f (Pair a b) = Pair <$> traverse f a <*> traverse f b
