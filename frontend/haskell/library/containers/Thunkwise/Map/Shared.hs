{-# LANGUAGE BangPatterns #-}

-- | The operations that store no new value, and so are the same for lazy and strict maps.
module Thunkwise.Map.Shared
  ( module Thunkwise.Map.Shared
  , Map, size, union, toAscList
  , foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', foldMapWithKey
  ) where

import qualified Data.Foldable as Foldable
import Prelude hiding (drop, filter, foldl, foldr, lookup, null, splitAt, take)
import Thunkwise.Map.Tree

infixl 9 !, !?, \\

empty :: Map k a
empty = Tip

null :: Map k a -> Bool
null Tip = True
null Bin {} = False

-- Looking up

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Tip = Nothing
lookup key (Bin _ k x l r) = case compare key k of
  LT -> lookup key l
  GT -> lookup key r
  EQ -> Just x

member, notMember :: Ord k => k -> Map k a -> Bool
member !_ Tip = False
member key (Bin _ k _ l r) = case compare key k of
  LT -> member key l
  GT -> member key r
  EQ -> True
notMember key t = not (member key t)

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key t = case lookup key t of
  Nothing -> fallback
  Just x -> x

(!) :: Ord k => Map k a -> k -> a
t ! key = case lookup key t of
  Nothing -> error "Map.!: given key is not an element in the map"
  Just x -> x

(!?) :: Ord k => Map k a -> k -> Maybe a
t !? key = lookup key t

lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT !key t = go Nothing t
  where
    go best Tip = best
    go best (Bin _ k x l r) = if k < key then go (Just (k, x)) r else go best l
lookupLE !key t = go Nothing t
  where
    go best Tip = best
    go best (Bin _ k x l r) = if k <= key then go (Just (k, x)) r else go best l
lookupGT !key t = go Nothing t
  where
    go best Tip = best
    go best (Bin _ k x l r) = if k > key then go (Just (k, x)) l else go best r
lookupGE !key t = go Nothing t
  where
    go best Tip = best
    go best (Bin _ k x l r) = if k >= key then go (Just (k, x)) l else go best r

delete :: Ord k => k -> Map k a -> Map k a
delete !_ Tip = Tip
delete key (Bin _ k x l r) = case compare key k of
  LT -> let !l' = delete key l in balance k x l' r
  GT -> let !r' = delete key r in balance k x l r'
  EQ -> append l r

-- Combining

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions ts = Foldable.foldl' union Tip ts

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference Tip _ = Tip
difference t Tip = t
difference t (Bin _ k _ l r) = case splitAround k t of
  Split below _ above -> let !l' = difference below l; !r' = difference above r in append l' r'
s \\ t = difference s t
intersection Tip _ = Tip
intersection _ Tip = Tip
intersection (Bin _ k x l r) t = case splitAround k t of
  Split below at above ->
    let !l' = intersection l below
        !r' = intersection r above
     in case at of
          Nothing -> append l' r'
          Just _ -> link k x l' r'

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Bin _ k _ l r) t = case splitAround k t of
  Split below Nothing above -> disjoint l below && disjoint r above
  _ -> False

compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer !inner
  | null outer = Tip
  | otherwise = go inner
  where
    go Tip = Tip
    go (Bin _ k x l r) = let !y = lookup x outer; !l' = go l; !r' = go r in linkMaybe k y l' r'

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf s t = isSubmapOfBy (==) s t
isProperSubmapOf s t = isProperSubmapOfBy (==) s t

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ Tip !_ = True
isSubmapOfBy agree (Bin n k x l r) t =
  n <= size t && case splitAround k t of
    Split _ Nothing _ -> False
    Split below (Just y) above ->
      agree x y && isSubmapOfBy agree l below && isSubmapOfBy agree r above
isProperSubmapOfBy agree s t = size s < size t && isSubmapOfBy agree s t

-- Folding and listing

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f z t = Foldable.foldr f z t
foldr' f z t = Foldable.foldr' f z t

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f z t = Foldable.foldl f z t
foldl' f z t = Foldable.foldl' f z t

elems :: Map k a -> [a]
elems t = Foldable.toList t

keys :: Map k a -> [k]
keys t = go t []
  where
    go Tip rest = rest
    go (Bin _ k _ l r) rest = go l (k : go r rest)

assocs, toList, toDescList :: Map k a -> [(k, a)]
assocs t = toAscList t
toList t = toAscList t
toDescList t = go t []
  where
    go Tip rest = rest
    go (Bin _ k x l r) rest = go r ((k, x) : go l rest)

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f t = fromList (foldrWithKey (\k x rest -> (f k, x) : rest) [] t)

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Bin n k x l r) = Bin n (f k) x (mapKeysMonotonic f l) (mapKeysMonotonic f r)

-- Filtering and splitting

filter :: (a -> Bool) -> Map k a -> Map k a
filter keep t = filterWithKey (\_ x -> keep x) t

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey _ Tip = Tip
filterWithKey keep (Bin _ k x l r) =
  let !l' = filterWithKey keep l
      !r' = filterWithKey keep r
   in if keep k x then link k x l' r' else append l' r'

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition test t = partitionWithKey (\_ x -> test x) t

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey test t = case go t of Both yes no -> (yes, no)
  where
    go Tip = Both Tip Tip
    go (Bin _ k x l r) = case go l of
      Both yesLeft noLeft -> case go r of
        Both yesRight noRight
          | test k x -> Both (link k x yesLeft yesRight) (append noLeft noRight)
          | otherwise -> Both (append yesLeft yesRight) (link k x noLeft noRight)

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone _ Tip = Tip
takeWhileAntitone test (Bin _ k x l r)
  | test k = let !r' = takeWhileAntitone test r in link k x l r'
  | otherwise = takeWhileAntitone test l
dropWhileAntitone _ Tip = Tip
dropWhileAntitone test (Bin _ k x l r)
  | test k = dropWhileAntitone test r
  | otherwise = let !l' = dropWhileAntitone test l in link k x l' r

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone test t =
  let !front = takeWhileAntitone test t; !back = dropWhileAntitone test t in (front, back)

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key t = case splitAround key t of Split below _ above -> (below, above)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key t = case splitAround key t of Split below at above -> (below, at, above)

splitRoot :: Map k a -> [Map k a]
splitRoot Tip = []
splitRoot (Bin _ k x l r) = [l, Bin 1 k x Tip Tip, r]

-- By position

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !key t = go 0 t
  where
    go _ Tip = Nothing
    go before (Bin _ k _ l r) = case compare key k of
      LT -> go before l
      GT -> let !i = before + size l + 1 in go i r
      EQ -> let !i = before + size l in Just i

findIndex :: Ord k => k -> Map k a -> Int
findIndex key t = case lookupIndex key t of
  Nothing -> error "Map.findIndex: element is not in the map"
  Just i -> i

elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Tip = error "Map.elemAt: index out of range"
elemAt i (Bin _ k x l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> let !j = i - size l - 1 in elemAt j r
  EQ -> (k, x)

deleteAt, take, drop :: Int -> Map k a -> Map k a
deleteAt !_ Tip = error "Map.deleteAt: index out of range"
deleteAt i (Bin _ k x l r) = case compare i (size l) of
  LT -> let !l' = deleteAt i l in balance k x l' r
  GT -> let !j = i - size l - 1; !r' = deleteAt j r in balance k x l r'
  EQ -> append l r
take !_ Tip = Tip
take i t@(Bin n k x l r)
  | i >= n = t
  | i <= size l = take i l
  | otherwise = let !j = i - size l - 1; !r' = take j r in link k x l r'
drop !_ Tip = Tip
drop i t@(Bin _ k x l r)
  | i <= 0 = t
  | i <= size l = let !l' = drop i l in link k x l' r
  | otherwise = let !j = i - size l - 1 in drop j r

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt i t = let !front = take i t; !back = drop i t in (front, back)

-- The least and the greatest entry

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin Tip = Nothing
lookupMin (Bin _ k x Tip _) = Just (k, x)
lookupMin (Bin _ _ _ l _) = lookupMin l
lookupMax Tip = Nothing
lookupMax (Bin _ k x _ Tip) = Just (k, x)
lookupMax (Bin _ _ _ _ r) = lookupMax r

findMin, findMax :: Map k a -> (k, a)
findMin t = case lookupMin t of
  Nothing -> error "Map.findMin: empty map has no minimal element"
  Just entry -> entry
findMax t = case lookupMax t of
  Nothing -> error "Map.findMax: empty map has no maximal element"
  Just entry -> entry

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin Tip = Tip
deleteMin (Bin _ k x l r) = case removeMin k x l r of Removed _ _ rest -> rest
deleteMax Tip = Tip
deleteMax (Bin _ k x l r) = case removeMax k x l r of Removed _ _ rest -> rest

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey Tip = Nothing
minViewWithKey (Bin _ k x l r) = case removeMin k x l r of Removed j y rest -> Just ((j, y), rest)
maxViewWithKey Tip = Nothing
maxViewWithKey (Bin _ k x l r) = case removeMax k x l r of Removed j y rest -> Just ((j, y), rest)

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView Tip = Nothing
minView (Bin _ k x l r) = case removeMin k x l r of Removed _ y rest -> Just (y, rest)
maxView Tip = Nothing
maxView (Bin _ k x l r) = case removeMax k x l r of Removed _ y rest -> Just (y, rest)

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin t = case minViewWithKey t of
  Nothing -> (error "Map.deleteFindMin: can not return the minimal element of an empty map", Tip)
  Just view -> view
deleteFindMax t = case maxViewWithKey t of
  Nothing -> (error "Map.deleteFindMax: can not return the maximal element of an empty map", Tip)
  Just view -> view

-- | Whether the keys ascend, the sizes are right and every node is in balance.
valid :: Ord k => Map k a -> Bool
valid t = ascending (keys t) && sound t
  where
    ascending ks = and [j < k | _ : later <- [ks], (j, k) <- zip ks later]
    sound Tip = True
    sound (Bin n _ _ l r) =
      n == size l + size r + 1
        && (n <= 2 || (size l <= 3 * size r && size r <= 3 * size l))
        && sound l
        && sound r
