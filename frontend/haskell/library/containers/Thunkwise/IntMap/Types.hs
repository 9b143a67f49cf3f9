-- | Maps and sets of 'Int' are the general ones at that key. A balanced tree is never deeper than
-- a small multiple of the word size, so the bounds documented for tries hold for it too.
module Thunkwise.IntMap.Types (Key, IntMap (..), IntSet (..)) where

import Data.Foldable (Foldable (..))
import Thunkwise.Map.Keys (Set)
import Thunkwise.Map.Tree (Map)
import Thunkwise.NFData

type Key = Int

newtype IntMap a = IntMap (Map Int a)

newtype IntSet = IntSet (Set Int)

instance Eq IntSet where
  IntSet s == IntSet t = s == t

instance Ord IntSet where
  compare (IntSet s) (IntSet t) = compare s t

instance Show IntSet where
  showsPrec precedence (IntSet t) rest = showsPrec precedence t rest

instance Read IntSet where
  readsPrec precedence input = [(IntSet t, rest) | (t, rest) <- readsPrec precedence input]

instance Semigroup IntSet where
  IntSet s <> IntSet t = IntSet (s <> t)

instance Monoid IntSet where
  mempty = IntSet mempty
  mconcat parts = foldl' (<>) mempty parts

instance NFData IntSet where
  rnf (IntSet t) = t `seq` ()

instance Eq a => Eq (IntMap a) where
  IntMap s == IntMap t = s == t

instance Ord a => Ord (IntMap a) where
  compare (IntMap s) (IntMap t) = compare s t

instance Show a => Show (IntMap a) where
  showsPrec precedence (IntMap t) rest = showsPrec precedence t rest

instance Read a => Read (IntMap a) where
  readsPrec precedence input = [(IntMap t, rest) | (t, rest) <- readsPrec precedence input]

instance Semigroup (IntMap a) where
  IntMap s <> IntMap t = IntMap (s <> t)

instance Monoid (IntMap a) where
  mempty = IntMap mempty
  mconcat parts = foldl' (<>) mempty parts

instance NFData a => NFData (IntMap a) where
  rnf (IntMap t) = foldl' (\_ x -> rnf x) () t

instance Functor IntMap where
  fmap f (IntMap t) = IntMap (fmap f t)

instance Foldable IntMap where
  foldr f z (IntMap t) = foldr f z t
  foldl f z (IntMap t) = foldl f z t
  foldr' f z (IntMap t) = foldr' f z t
  foldl' f z (IntMap t) = foldl' f z t
  foldMap f (IntMap t) = foldMap f t
  toList (IntMap t) = toList t
  length (IntMap t) = length t
  null (IntMap t) = null t
  sum (IntMap t) = sum t
  product (IntMap t) = product t

instance Traversable IntMap where
  traverse f (IntMap t) = fmap IntMap (traverse f t)
