-- | The operations that store no new value, and so are the same for lazy and strict 'IntMap's.
module Thunkwise.IntMap.Shared (IntMap, Key, module Thunkwise.IntMap.Shared) where

import qualified Data.Foldable as Foldable
import Prelude hiding (filter, foldl, foldr, lookup, null)
import Thunkwise.IntMap.Types
import qualified Thunkwise.Map.Keys as Map
import qualified Thunkwise.Map.Shared as Map

infixl 9 !, !?, \\

empty :: IntMap a
empty = IntMap Map.empty

-- Asking

null :: IntMap a -> Bool
null (IntMap t) = Map.null t

size :: IntMap a -> Int
size (IntMap t) = Map.size t

lookup :: Key -> IntMap a -> Maybe a
lookup key (IntMap t) = Map.lookup key t

member, notMember :: Key -> IntMap a -> Bool
member key (IntMap t) = Map.member key t
notMember key (IntMap t) = Map.notMember key t

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback key (IntMap t) = Map.findWithDefault fallback key t

(!) :: IntMap a -> Key -> a
IntMap t ! key = case Map.lookup key t of
  Nothing -> error ("IntMap.!: key " ++ show key ++ " is not an element of the map")
  Just x -> x

(!?) :: IntMap a -> Key -> Maybe a
IntMap t !? key = Map.lookup key t

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key (IntMap t) = Map.lookupLT key t
lookupLE key (IntMap t) = Map.lookupLE key t
lookupGT key (IntMap t) = Map.lookupGT key t
lookupGE key (IntMap t) = Map.lookupGE key t

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap s) (IntMap t) = Map.disjoint s t

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf (IntMap s) (IntMap t) = Map.isSubmapOf s t
isProperSubmapOf (IntMap s) (IntMap t) = Map.isProperSubmapOf s t

isSubmapOfBy, isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy agree (IntMap s) (IntMap t) = Map.isSubmapOfBy agree s t
isProperSubmapOfBy agree (IntMap s) (IntMap t) = Map.isProperSubmapOfBy agree s t

-- Combining

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap s) (IntMap t) = IntMap (Map.union s t)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions ts = Foldable.foldl' union empty ts

difference, intersection :: IntMap a -> IntMap b -> IntMap a
difference (IntMap s) (IntMap t) = IntMap (Map.difference s t)
intersection (IntMap s) (IntMap t) = IntMap (Map.intersection s t)

(\\) :: IntMap a -> IntMap b -> IntMap a
s \\ t = difference s t

compose :: IntMap c -> IntMap Int -> IntMap c
compose (IntMap outer) (IntMap inner) = IntMap (Map.compose outer inner)

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap t) (IntSet s) = IntMap (Map.restrictKeys t s)
withoutKeys (IntMap t) (IntSet s) = IntMap (Map.withoutKeys t s)

-- Folding and listing

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f z (IntMap t) = Map.foldr f z t
foldr' f z (IntMap t) = Map.foldr' f z t

foldl, foldl' :: (b -> a -> b) -> b -> IntMap a -> b
foldl f z (IntMap t) = Map.foldl f z t
foldl' f z (IntMap t) = Map.foldl' f z t

foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f z (IntMap t) = Map.foldrWithKey f z t
foldrWithKey' f z (IntMap t) = Map.foldrWithKey' f z t

foldlWithKey, foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey f z (IntMap t) = Map.foldlWithKey f z t
foldlWithKey' f z (IntMap t) = Map.foldlWithKey' f z t

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap t) = Map.foldMapWithKey f t

elems :: IntMap a -> [a]
elems (IntMap t) = Map.elems t

keys :: IntMap a -> [Key]
keys (IntMap t) = Map.keys t

keysSet :: IntMap a -> IntSet
keysSet (IntMap t) = IntSet (Map.keysSet t)

assocs, toList, toAscList, toDescList :: IntMap a -> [(Key, a)]
assocs (IntMap t) = Map.assocs t
toList (IntMap t) = Map.toList t
toAscList (IntMap t) = Map.toAscList t
toDescList (IntMap t) = Map.toDescList t

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap t) = IntMap (Map.mapKeys f t)
mapKeysMonotonic f (IntMap t) = IntMap (Map.mapKeysMonotonic f t)

-- Filtering and splitting

delete :: Key -> IntMap a -> IntMap a
delete key (IntMap t) = IntMap (Map.delete key t)

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter keep (IntMap t) = IntMap (Map.filter keep t)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey keep (IntMap t) = IntMap (Map.filterWithKey keep t)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition test (IntMap t) = case Map.partition test t of
  (one, other) -> (IntMap one, IntMap other)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey test (IntMap t) = case Map.partitionWithKey test t of
  (one, other) -> (IntMap one, IntMap other)

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key (IntMap t) = case Map.split key t of
  (one, other) -> (IntMap one, IntMap other)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key (IntMap t) = case Map.splitLookup key t of
  (below, at, above) -> (IntMap below, at, IntMap above)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (IntMap t) = [IntMap part | part <- Map.splitRoot t]

-- The least and the greatest entry

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap t) = Map.lookupMin t
lookupMax (IntMap t) = Map.lookupMax t

findMin, findMax :: IntMap a -> (Key, a)
findMin t = case lookupMin t of
  Nothing -> error "findMin: empty map has no minimal element"
  Just entry -> entry
findMax t = case lookupMax t of
  Nothing -> error "findMax: empty map has no maximal element"
  Just entry -> entry

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin (IntMap t) = IntMap (Map.deleteMin t)
deleteMax (IntMap t) = IntMap (Map.deleteMax t)

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap t) = case Map.minView t of
  Nothing -> Nothing
  Just (found, rest) -> Just (found, IntMap rest)
maxView (IntMap t) = case Map.maxView t of
  Nothing -> Nothing
  Just (found, rest) -> Just (found, IntMap rest)

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap t) = case Map.minViewWithKey t of
  Nothing -> Nothing
  Just (found, rest) -> Just (found, IntMap rest)
maxViewWithKey (IntMap t) = case Map.maxViewWithKey t of
  Nothing -> Nothing
  Just (found, rest) -> Just (found, IntMap rest)

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin t = case minViewWithKey t of
  Nothing -> (error "deleteFindMin: empty map has no minimal element", empty)
  Just view -> view
deleteFindMax t = case maxViewWithKey t of
  Nothing -> (error "deleteFindMax: empty map has no maximal element", empty)
  Just view -> view
