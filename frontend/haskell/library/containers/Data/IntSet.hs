-- | Sets of 'Int'.
module Data.IntSet (IntSet, Key, module Data.IntSet) where

import qualified Data.Foldable as Foldable
import qualified Data.Set as Set
import Prelude hiding (filter, foldl, foldr, map, null)
import Thunkwise.IntMap.Types

infixl 9 \\

-- Building

empty :: IntSet
empty = IntSet Set.empty

singleton :: Key -> IntSet
singleton x = IntSet (Set.singleton x)

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList items = IntSet (Set.fromList items)
fromAscList items = IntSet (Set.fromAscList items)
fromDistinctAscList items = IntSet (Set.fromDistinctAscList items)

insert, delete :: Key -> IntSet -> IntSet
insert x (IntSet s) = IntSet (Set.insert x s)
delete x (IntSet s) = IntSet (Set.delete x s)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f x (IntSet s) = fmap IntSet (Set.alterF f x s)

-- Asking

null :: IntSet -> Bool
null (IntSet s) = Set.null s

size :: IntSet -> Int
size (IntSet s) = Set.size s

member, notMember :: Key -> IntSet -> Bool
member x (IntSet s) = Set.member x s
notMember x (IntSet s) = Set.notMember x s

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT x (IntSet s) = Set.lookupLT x s
lookupLE x (IntSet s) = Set.lookupLE x s
lookupGT x (IntSet s) = Set.lookupGT x s
lookupGE x (IntSet s) = Set.lookupGE x s

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet s) (IntSet t) = Set.isSubsetOf s t
isProperSubsetOf (IntSet s) (IntSet t) = Set.isProperSubsetOf s t
disjoint (IntSet s) (IntSet t) = Set.disjoint s t

-- Combining

union, difference, intersection :: IntSet -> IntSet -> IntSet
union (IntSet s) (IntSet t) = IntSet (Set.union s t)
difference (IntSet s) (IntSet t) = IntSet (Set.difference s t)
intersection (IntSet s) (IntSet t) = IntSet (Set.intersection s t)

(\\) :: IntSet -> IntSet -> IntSet
s \\ t = difference s t

unions :: Foldable f => f IntSet -> IntSet
unions sets = Foldable.foldl' union empty sets

-- Filtering and splitting

filter :: (Key -> Bool) -> IntSet -> IntSet
filter keep (IntSet s) = IntSet (Set.filter keep s)

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition test (IntSet s) = case Set.partition test s of
  (one, other) -> (IntSet one, IntSet other)

split :: Key -> IntSet -> (IntSet, IntSet)
split x (IntSet s) = case Set.split x s of
  (one, other) -> (IntSet one, IntSet other)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember x (IntSet s) = case Set.splitMember x s of
  (below, at, above) -> (IntSet below, at, IntSet above)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet s) = [IntSet part | part <- Set.splitRoot s]

-- Mapping, folding and listing

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet s) = IntSet (Set.map f s)
mapMonotonic f (IntSet s) = IntSet (Set.mapMonotonic f s)

fold, foldr, foldr' :: (Key -> b -> b) -> b -> IntSet -> b
fold f z (IntSet s) = Set.fold f z s
foldr f z (IntSet s) = Set.foldr f z s
foldr' f z (IntSet s) = Set.foldr' f z s

foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f z (IntSet s) = Set.foldl f z s
foldl' f z (IntSet s) = Set.foldl' f z s

elems, toList, toAscList, toDescList :: IntSet -> [Key]
elems (IntSet s) = Set.elems s
toList (IntSet s) = Set.toList s
toAscList (IntSet s) = Set.toAscList s
toDescList (IntSet s) = Set.toDescList s

-- The least and the greatest element

findMin, findMax :: IntSet -> Key
findMin (IntSet s) = case Set.lookupMin s of
  Nothing -> error "findMin: empty set has no minimal element"
  Just x -> x
findMax (IntSet s) = case Set.lookupMax s of
  Nothing -> error "findMax: empty set has no maximal element"
  Just x -> x

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet s) = IntSet (Set.deleteMin s)
deleteMax (IntSet s) = IntSet (Set.deleteMax s)

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet s) = case Set.minView s of
  Nothing -> Nothing
  Just (found, rest) -> Just (found, IntSet rest)
maxView (IntSet s) = case Set.maxView s of
  Nothing -> Nothing
  Just (found, rest) -> Just (found, IntSet rest)

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin s = case minView s of
  Nothing -> error "deleteFindMin: empty set has no minimal element"
  Just view -> view
deleteFindMax s = case maxView s of
  Nothing -> error "deleteFindMax: empty set has no maximal element"
  Just view -> view
