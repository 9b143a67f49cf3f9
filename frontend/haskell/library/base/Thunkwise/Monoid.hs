{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Semigroups and monoids, with their instances at the Prelude's types.
module Thunkwise.Monoid (Semigroup (..), Monoid (..), NonEmpty (..)) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Exception
import Thunkwise.Numbers
import Thunkwise.Prim

infixr 6 <>
infixr 5 :|

-- | Declared here because 'sconcat' mentions it. Its instances are in "Data.List.NonEmpty".
data NonEmpty a = a :| [a]

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a

  sconcat (first :| others) = joinAll first others
  stimes n x = case toInteger n of
    !count
      | count <= 0 -> errorWithoutStackTrace "stimes: positive multiplier expected"
      | otherwise -> powerBy (<>) x count

joinAll :: Semigroup a => a -> [a] -> a
joinAll x [] = x
joinAll x (y : ys) = x <> joinAll y ys

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a

  {-# INLINE mappend #-}
  mappend x y = x <> y
  mconcat xs = appendAll xs

appendAll :: Monoid a => [a] -> a
appendAll [] = mempty
appendAll (x : xs) = mappend x (appendAll xs)

instance Semigroup [a] where
  {-# INLINE (<>) #-}
  xs <> ys = xs ++ ys
  stimes n xs = case toInteger n of
    !count
      | count < 0 -> errorWithoutStackTrace "stimes: [], negative multiplier"
      | otherwise -> copies count
    where
      copies 0 = []
      copies k = let !fewer = integerSubtract k 1 in xs ++ copies fewer

instance Monoid [a] where
  mempty = []

instance Semigroup Ordering where
  EQ <> other = other
  decided <> _ = decided
  stimes n x = case compare (toInteger n) 0 of
    LT -> errorWithoutStackTrace "stimesIdempotentMonoid: negative multiplier"
    EQ -> EQ
    GT -> x

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> other = other
  Just x <> Nothing = Just x
  Just x <> Just y = Just (x <> y)
  stimes _ Nothing = Nothing
  stimes n (Just x) = case compare (toInteger n) 0 of
    LT -> errorWithoutStackTrace "stimes: Maybe, negative multiplier"
    EQ -> Nothing
    GT -> Just (stimes n x)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> other = other
  right <> _ = right

instance Semigroup b => Semigroup (a -> b) where
  (<>) f g x = f x <> g x
  stimes n f x = stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (p, q) = (a <> p, b <> q)
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (p, q, r) = (a <> p, b <> q, c <> r)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (p, q, r, s) = (a <> p, b <> q, c <> r, d <> s)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (p, q, r, s, t) = (a <> p, b <> q, c <> r, d <> s, e <> t)

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)
