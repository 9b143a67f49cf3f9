{-# LANGUAGE BangPatterns #-}

-- | Ordered maps, strict in their keys and lazy in their values.
module Data.Map.Lazy
  ( module Data.Map.Lazy
  , module Thunkwise.Map.Shared
  , insert, fromList, fromDistinctAscList, mapWithKey, traverseWithKey
  , keysSet, restrictKeys, withoutKeys
  ) where

import qualified Data.Foldable as Foldable
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Thunkwise.Map.Keys
import Thunkwise.Map.Shared
import Thunkwise.Map.Tree

-- Building

singleton :: k -> a -> Map k a
singleton k x = Bin 1 k x Tip Tip

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set t) = mapWithKey (\k _ -> f k) t

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = Foldable.foldl' (\t (k, x) -> insertWith f k x t) Tip entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = Foldable.foldl' (\t (k, x) -> insertWithKey f k x t) Tip entries

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList entries = fromAscListWithKey (\_ new _ -> new) entries
fromDescList entries = fromDescListWithKey (\_ new _ -> new) entries

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f entries = fromAscListWithKey (\_ new old -> f new old) entries
fromDescListWith f entries = fromDescListWithKey (\_ new old -> f new old) entries

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f entries = fromDistinctAscList (combineRuns f entries)
fromDescListWithKey f entries = fromDistinctDescList (combineRuns f entries)

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList entries = fromDistinctAscList (reverse entries)

-- Changing one entry

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !key new Tip = Bin 1 key new Tip Tip
insertWith f key new (Bin n k x l r) = case compare key k of
  LT -> let !l' = insertWith f key new l in balance k x l' r
  GT -> let !r' = insertWith f key new r in balance k x l r'
  EQ -> Bin n key (f new x) l r

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key new t = insertWith (\x old -> f key x old) key new t

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key new t =
  let !old = lookup key t; !t' = insertWithKey f key new t in (old, t')

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key t = adjustWithKey (\_ x -> f x) key t

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey _ !_ Tip = Tip
adjustWithKey f key (Bin n k x l r) = case compare key k of
  LT -> Bin n k x (adjustWithKey f key l) r
  GT -> Bin n k x l (adjustWithKey f key r)
  EQ -> Bin n k (f k x) l r

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key t = updateWithKey (\_ x -> f x) key t

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey _ !_ Tip = Tip
updateWithKey f key (Bin _ k x l r) = case compare key k of
  LT -> let !l' = updateWithKey f key l in balance k x l' r
  GT -> let !r' = updateWithKey f key r in balance k x l r'
  EQ -> let !y = f k x in linkMaybe k y l r

-- | Gives the new value, or the old one if the entry was deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f !key t = case go t of Both found t' -> (found, t')
  where
    go Tip = Both Nothing Tip
    go (Bin n k x l r) = case compare key k of
      LT -> case go l of Both found l' -> Both found (balance k x l' r)
      GT -> case go r of Both found r' -> Both found (balance k x l r')
      EQ -> case f k x of
        Nothing -> Both (Just x) (append l r)
        Just y -> Both (Just y) (Bin n k y l r)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !key Tip = case f Nothing of
  Nothing -> Tip
  Just x -> Bin 1 key x Tip Tip
alter f key (Bin _ k x l r) = case compare key k of
  LT -> let !l' = alter f key l in balance k x l' r
  GT -> let !r' = alter f key r in balance k x l r'
  EQ -> let !y = f (Just x) in linkMaybe k y l r

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key t = let !old = lookup key t in fmap (\new -> alter (\_ -> new) key t) (f old)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt _ !_ Tip = error "Map.updateAt: index out of range"
updateAt f i (Bin _ k x l r) = case compare i (size l) of
  LT -> let !l' = updateAt f i l in balance k x l' r
  GT -> let !j = i - size l - 1; !r' = updateAt f j r in balance k x l r'
  EQ -> let !y = f k x in linkMaybe k y l r

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f t = updateMinWithKey (\_ x -> f x) t
updateMax f t = updateMaxWithKey (\_ x -> f x) t

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f t = if null t then Tip else updateAt f 0 t
updateMaxWithKey f t = if null t then Tip else let !i = size t - 1 in updateAt f i t

-- Combining

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f s t = unionWithKey (\_ x y -> f x y) s t

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f s t = mergeWithKey (\k x y -> Just (f k x y)) id id s t

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f ts = Foldable.foldl' (\s t -> unionWith f s t) Tip ts

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f s t = differenceWithKey (\_ x y -> f x y) s t

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f s t = mergeWithKey f id (\_ -> Tip) s t

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f s t = intersectionWithKey (\_ x y -> f x y) s t

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f s t = mergeWithKey (\k x y -> Just (f k x y)) (\_ -> Tip) (\_ -> Tip) s t

mergeWithKey ::
  Ord k =>
  (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) ->
  Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst onlySecond first second = go first second
  where
    go Tip t = onlySecond t
    go s Tip = onlyFirst s
    go (Bin _ k x l r) t = case splitAround k t of
      Split below at above ->
        let !l' = go l below
            !r' = go r above
         in case at of
              Just y -> let !z = both k x y in linkMaybe k z l' r'
              Nothing -> case onlyFirst (Bin 1 k x Tip Tip) of
                Tip -> append l' r'
                Bin _ _ z _ _ -> link k z l' r'

-- Mapping

map :: (a -> b) -> Map k a -> Map k b
map f t = fmap f t

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f t = foldlWithKey' (\acc k x -> insertWith combine (f k) x acc) Tip t

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f s t = mapAccumWithKey (\acc _ x -> f acc x) s t

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey _ s Tip = (s, Tip)
mapAccumWithKey f s (Bin n k x l r) = (afterRight, Bin n k y l' r')
  where
    (afterLeft, l') = mapAccumWithKey f s l
    (afterRoot, y) = f afterLeft k x
    (afterRight, r') = mapAccumWithKey f afterRoot r
mapAccumRWithKey _ s Tip = (s, Tip)
mapAccumRWithKey f s (Bin n k x l r) = (afterLeft, Bin n k y l' r')
  where
    (afterRight, r') = mapAccumRWithKey f s r
    (afterRoot, y) = f afterRight k x
    (afterLeft, l') = mapAccumRWithKey f afterRoot l

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f t = mapMaybeWithKey (\_ x -> f x) t

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Tip = Tip
mapMaybeWithKey f (Bin _ k x l r) =
  let !y = f k x; !l' = mapMaybeWithKey f l; !r' = mapMaybeWithKey f r in linkMaybe k y l' r'

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f t = fmap (mapMaybe id) (traverseWithKey f t)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f t = mapEitherWithKey (\_ x -> f x) t

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f t = case go t of Both lefts rights -> (lefts, rights)
  where
    go Tip = Both Tip Tip
    go (Bin _ k x l r) = case go l of
      Both leftsBelow rightsBelow -> case go r of
        Both leftsAbove rightsAbove -> case f k x of
          Left y -> Both (link k y leftsBelow leftsAbove) (append rightsBelow rightsAbove)
          Right y -> Both (append leftsBelow leftsAbove) (link k y rightsBelow rightsAbove)
