{-# LANGUAGE BangPatterns #-}

-- | Ordered sets, strict in their elements.
module Data.Set (Set, module Data.Set) where

import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)
import Thunkwise.Map.Keys
import qualified Thunkwise.Map.Shared as Map
import Thunkwise.Map.Tree (Map (..), Removed (..), Split (..))
import qualified Thunkwise.Map.Tree as Tree

infixl 9 \\

-- Building

empty :: Set a
empty = Set Tip

singleton :: a -> Set a
singleton x = Set (Bin 1 x () Tip Tip)

fromList :: Ord a => [a] -> Set a
fromList items = setFromList items

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList items = fromDistinctAscList [x | x : _ <- List.group items]
fromDescList items = fromDistinctDescList [x | x : _ <- List.group items]

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList items =
  let !pending = Foldable.foldl' (\acc x -> Tree.pushAscending x () acc) Tree.Start items
   in Set (Tree.finishAscending pending)
fromDistinctDescList items = fromDistinctAscList (reverse items)

insert, delete :: Ord a => a -> Set a -> Set a
insert x (Set t) = Set (Tree.insert x () t)
delete x (Set t) = Set (Map.delete x t)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x s = fmap change (f present)
  where
    present = member x s
    change wanted
      | wanted == present = s
      | wanted = insert x s
      | otherwise = delete x s

powerSet :: Set a -> Set (Set a)
powerSet s = fromDistinctAscList (empty : foldr startingAt [] s)
  where
    startingAt x later = [Set (Tree.link x () Tip t) | Set t <- empty : later] ++ later

-- Asking

null :: Set a -> Bool
null (Set t) = Map.null t

size :: Set a -> Int
size (Set t) = Map.size t

member, notMember :: Ord a => a -> Set a -> Bool
member x (Set t) = Map.member x t
notMember x (Set t) = not (Map.member x t)

lookupLT, lookupLE, lookupGT, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x (Set t) = case Map.lookupLT x t of Nothing -> Nothing; Just (y, _) -> Just y
lookupLE x (Set t) = case Map.lookupLE x t of Nothing -> Nothing; Just (y, _) -> Just y
lookupGT x (Set t) = case Map.lookupGT x t of Nothing -> Nothing; Just (y, _) -> Just y
lookupGE x (Set t) = case Map.lookupGE x t of Nothing -> Nothing; Just (y, _) -> Just y

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set s) (Set t) = Map.isSubmapOfBy (\_ _ -> True) s t
isProperSubsetOf s t = size s < size t && isSubsetOf s t
disjoint (Set s) (Set t) = Map.disjoint s t

valid :: Ord a => Set a -> Bool
valid (Set t) = Map.valid t

-- Combining

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union (Set s) (Set t) = Set (Map.union s t)
difference (Set s) (Set t) = Set (Map.difference s t)
s \\ t = difference s t
intersection (Set s) (Set t) = Set (Map.intersection s t)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions sets = Foldable.foldl' union empty sets

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct s t = fromDistinctAscList [(x, y) | x <- toList s, y <- toList t]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion (Set s) (Set t) =
  let !lefts = Map.mapKeysMonotonic Left s
      !rights = Map.mapKeysMonotonic Right t
   in Set (Tree.append lefts rights)

-- Filtering and splitting

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter keep (Set t) = Set (Map.filterWithKey (\x _ -> keep x) t)
takeWhileAntitone test (Set t) = Set (Map.takeWhileAntitone test t)
dropWhileAntitone test (Set t) = Set (Map.dropWhileAntitone test t)

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition test (Set t) = case Map.partitionWithKey (\x _ -> test x) t of
  (yes, no) -> (Set yes, Set no)
spanAntitone test (Set t) = case Map.spanAntitone test t of
  (front, back) -> (Set front, Set back)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x (Set t) = case Tree.splitAround x t of Split below _ above -> (Set below, Set above)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set t) = case Tree.splitAround x t of
  Split below Nothing above -> (Set below, False, Set above)
  Split below (Just _) above -> (Set below, True, Set above)

splitRoot :: Set a -> [Set a]
splitRoot (Set t) = [Set part | part <- Map.splitRoot t]

-- By position

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set t) = Map.lookupIndex x t

findIndex :: Ord a => a -> Set a -> Int
findIndex x s = case lookupIndex x s of
  Nothing -> error "Set.findIndex: element is not in the set"
  Just i -> i

elemAt :: Int -> Set a -> a
elemAt i (Set t)
  | i < 0 || i >= Map.size t = error "Set.elemAt: index out of range"
  | otherwise = case Map.elemAt i t of (x, _) -> x

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt i (Set t)
  | i < 0 || i >= Map.size t = error "Set.deleteAt: index out of range"
  | otherwise = Set (Map.deleteAt i t)
take i (Set t) = Set (Map.take i t)
drop i (Set t) = Set (Map.drop i t)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt i (Set t) = case Map.splitAt i t of (front, back) -> (Set front, Set back)

-- Mapping, folding and listing

map :: Ord b => (a -> b) -> Set a -> Set b
map f s = fromList (foldr (\x rest -> let !y = f x in y : rest) [] s)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set t) = Set (Map.mapKeysMonotonic f t)

fold, foldr, foldr' :: (a -> b -> b) -> b -> Set a -> b
fold f z s = Foldable.foldr f z s
foldr f z s = Foldable.foldr f z s
foldr' f z s = Foldable.foldr' f z s

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl f z s = Foldable.foldl f z s
foldl' f z s = Foldable.foldl' f z s

elems, toList, toAscList, toDescList :: Set a -> [a]
elems (Set t) = Map.keys t
toList (Set t) = Map.keys t
toAscList (Set t) = Map.keys t
toDescList s = foldl (\rest x -> x : rest) [] s

-- The least and the greatest element

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set t) = case Map.lookupMin t of Nothing -> Nothing; Just (x, _) -> Just x
lookupMax (Set t) = case Map.lookupMax t of Nothing -> Nothing; Just (x, _) -> Just x

findMin, findMax :: Set a -> a
findMin s = case lookupMin s of
  Nothing -> error "Set.findMin: empty set has no minimal element"
  Just x -> x
findMax s = case lookupMax s of
  Nothing -> error "Set.findMax: empty set has no maximal element"
  Just x -> x

deleteMin, deleteMax :: Set a -> Set a
deleteMin (Set t) = Set (Map.deleteMin t)
deleteMax (Set t) = Set (Map.deleteMax t)

minView, maxView :: Set a -> Maybe (a, Set a)
minView (Set Tip) = Nothing
minView (Set (Bin _ k x l r)) = case Tree.removeMin k x l r of
  Removed least _ rest -> Just (least, Set rest)
maxView (Set Tip) = Nothing
maxView (Set (Bin _ k x l r)) = case Tree.removeMax k x l r of
  Removed greatest _ rest -> Just (greatest, Set rest)

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin s = case minView s of
  Nothing -> (error "Set.deleteFindMin: can not return the minimal element of an empty set", empty)
  Just view -> view
deleteFindMax s = case maxView s of
  Nothing -> (error "Set.deleteFindMax: can not return the maximal element of an empty set", empty)
  Just view -> view
