-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Thunkwise.Lifted
import Thunkwise.Monad (Alternative (..), MonadPlus)

data Product f g a = Pair (f a) (g a)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Product f g a) where
  x == y = eq1 x y

instance (Ord1 f, Ord1 g, Ord a) => Ord (Product f g a) where
  compare x y = compare1 x y

instance (Show1 f, Show1 g, Show a) => Show (Product f g a) where
  showsPrec precedence x = showsPrec1 precedence x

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

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair a b <|> Pair c d = Pair (a <|> c) (b <|> d)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq equal (Pair a b) (Pair c d) = liftEq equal a c && liftEq equal b d

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair a b) (Pair c d) = liftCompare order a c <> liftCompare order b d

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one list precedence (Pair a b) =
    showsBinaryWith (liftShowsPrec one list) (liftShowsPrec one list) "Pair" precedence a b
