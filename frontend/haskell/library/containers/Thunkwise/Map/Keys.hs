{-# LANGUAGE BangPatterns #-}

-- | A set is a map to @()@. This module has the type, and what relates it to maps.
module Thunkwise.Map.Keys (Set (..), keysSet, restrictKeys, withoutKeys, setFromList) where

import Data.Foldable (Foldable (..))
import qualified Thunkwise.Map.Shared as Map
import Thunkwise.Map.Tree
import Thunkwise.NFData

newtype Set a = Set (Map a ())

keysSet :: Map k a -> Set k
keysSet t = Set (go t)
  where
    go Tip = Tip
    go (Bin n k _ l r) = Bin n k () (go l) (go r)

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys t (Set s) = Map.intersection t s
withoutKeys t (Set s) = Map.difference t s

-- | Linear for as long as the elements ascend.
setFromList :: Ord a => [a] -> Set a
setFromList items = Set (sorted Start items)
  where
    sorted pending [] = finishAscending pending
    sorted pending (x : rest)
      | ascends x pending = let !more = pushAscending x () pending in sorted more rest
      | otherwise = let !t = finishAscending pending; !t' = insert x () t in unsorted t' rest
    unsorted t [] = t
    unsorted t (x : rest) = let !t' = insert x () t in unsorted t' rest

instance Eq a => Eq (Set a) where
  Set s == Set t = size s == size t && Map.keys s == Map.keys t

instance Ord a => Ord (Set a) where
  compare (Set s) (Set t) = compare (Map.keys s) (Map.keys t)

instance Show a => Show (Set a) where
  showsPrec precedence (Set t) rest = showsCollection precedence (Map.keys t) rest

instance (Ord a, Read a) => Read (Set a) where
  readsPrec precedence input = readsCollection setFromList precedence input

instance Ord a => Semigroup (Set a) where
  Set s <> Set t = Set (union s t)

instance Ord a => Monoid (Set a) where
  mempty = Set Tip
  mconcat sets = foldl' (<>) (Set Tip) sets

instance Foldable Set where
  foldr f z (Set t) = foldrWithKey (\x _ rest -> f x rest) z t
  foldl f z (Set t) = foldlWithKey (\acc x _ -> f acc x) z t
  foldr' f z (Set t) = foldrWithKey' (\x _ acc -> f x acc) z t
  foldl' f z (Set t) = foldlWithKey' (\acc x _ -> f acc x) z t
  foldMap f (Set t) = foldMapWithKey (\x _ -> f x) t
  toList (Set t) = Map.keys t
  length (Set t) = size t
  null (Set t) = Map.null t
  minimum (Set t) = case Map.lookupMin t of
    Nothing -> error "Set.findMin: empty set has no minimal element"
    Just (x, _) -> x
  maximum (Set t) = case Map.lookupMax t of
    Nothing -> error "Set.findMax: empty set has no maximal element"
    Just (x, _) -> x
  sum s = foldl' (+) 0 s
  product s = foldl' (*) 1 s

instance NFData a => NFData (Set a) where
  rnf (Set t) = foldlWithKey' (\_ x _ -> rnf x) () t
