{-# LANGUAGE BangPatterns #-}

-- | Ordered maps whose operations evaluate every value that they store.
module Data.Map.Strict
  ( module Thunkwise.Map.Shared
  , keysSet, restrictKeys, withoutKeys
  , singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , insert, insertWith, insertWithKey, insertLookupWithKey
  , adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  , unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey
  , intersectionWith, intersectionWithKey, mergeWithKey
  , map, mapWithKey, traverseWithKey, traverseMaybeWithKey, mapKeysWith
  , mapAccum, mapAccumWithKey, mapAccumRWithKey
  , mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  ) where

import qualified Data.Foldable as Foldable
import qualified Data.Map.Lazy as Lazy
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Thunkwise.Map.Keys
import Thunkwise.Map.Shared
import Thunkwise.Map.Tree (Map (..), balance, combineRuns)

forceJust :: Maybe a -> Maybe a
forceJust Nothing = Nothing
forceJust (Just !x) = Just x
{-# INLINE forceJust #-}

forceValues :: [(k, a)] -> [(k, a)]
forceValues [] = []
forceValues (entry@(_, !_) : rest) = entry : forceValues rest

forceAll :: Map k a -> Map k a
forceAll t = foldl' (\_ x -> x `seq` ()) () t `seq` t

-- Building

singleton :: k -> a -> Map k a
singleton k !x = Bin 1 k x Tip Tip

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set t) = mapWithKey (\k _ -> f k) t

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = Lazy.fromList (forceValues entries)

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

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList entries = Lazy.fromDistinctAscList (forceValues entries)
fromDistinctDescList entries = Lazy.fromDistinctDescList (forceValues entries)

-- Changing one entry

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key !new t = Lazy.insert key new t

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !key new Tip = singleton key new
insertWith f key new (Bin n k x l r) = case compare key k of
  LT -> let !l' = insertWith f key new l in balance k x l' r
  GT -> let !r' = insertWith f key new r in balance k x l r'
  EQ -> let !y = f new x in Bin n key y l r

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
  EQ -> let !y = f k x in Bin n k y l r

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key t = updateWithKey (\_ x -> f x) key t

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key t = Lazy.updateWithKey (\k x -> forceJust (f k x)) key t

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key t = Lazy.updateLookupWithKey (\k x -> forceJust (f k x)) key t

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key t = Lazy.alter (\old -> forceJust (f old)) key t

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key t = let !old = lookup key t in fmap (\new -> alter (\_ -> new) key t) (f old)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f i t = Lazy.updateAt (\k x -> forceJust (f k x)) i t

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f t = updateMinWithKey (\_ x -> f x) t
updateMax f t = updateMaxWithKey (\_ x -> f x) t

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f t = Lazy.updateMinWithKey (\k x -> forceJust (f k x)) t
updateMaxWithKey f t = Lazy.updateMaxWithKey (\k x -> forceJust (f k x)) t

-- Combining

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f s t = unionWithKey (\_ x y -> f x y) s t

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f s t = Lazy.mergeWithKey (\k x y -> let !z = f k x y in Just z) id id s t

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f ts = Foldable.foldl' (\s t -> unionWith f s t) Tip ts

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f s t = differenceWithKey (\_ x y -> f x y) s t

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f s t = mergeWithKey f id (\_ -> Tip) s t

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f s t = intersectionWithKey (\_ x y -> f x y) s t

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f s t =
  Lazy.mergeWithKey (\k x y -> let !z = f k x y in Just z) (\_ -> Tip) (\_ -> Tip) s t

mergeWithKey ::
  Ord k =>
  (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) ->
  Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst onlySecond s t =
  Lazy.mergeWithKey (\k x y -> forceJust (both k x y)) onlyFirst onlySecond s t

-- Mapping

map :: (a -> b) -> Map k a -> Map k b
map f t = mapWithKey (\_ x -> f x) t

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Tip = Tip
mapWithKey f (Bin n k x l r) = let !y = f k x in Bin n k y (mapWithKey f l) (mapWithKey f r)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f t = fmap forceAll (Lazy.traverseWithKey f t)

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f t = fmap (mapMaybe id) (Lazy.traverseWithKey f t)

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f t = foldlWithKey' (\acc k x -> insertWith combine (f k) x acc) Tip t

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f s t = mapAccumWithKey (\acc _ x -> f acc x) s t

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey _ s Tip = (s, Tip)
mapAccumWithKey f s (Bin n k x l r) = y `seq` (afterRight, Bin n k y l' r')
  where
    (afterLeft, l') = mapAccumWithKey f s l
    (afterRoot, y) = f afterLeft k x
    (afterRight, r') = mapAccumWithKey f afterRoot r
mapAccumRWithKey _ s Tip = (s, Tip)
mapAccumRWithKey f s (Bin n k x l r) = y `seq` (afterLeft, Bin n k y l' r')
  where
    (afterRight, r') = mapAccumRWithKey f s r
    (afterRoot, y) = f afterRight k x
    (afterLeft, l') = mapAccumRWithKey f afterRoot l

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f t = mapMaybeWithKey (\_ x -> f x) t

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f t = Lazy.mapMaybeWithKey (\k x -> forceJust (f k x)) t

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f t = mapEitherWithKey (\_ x -> f x) t

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f t = Lazy.mapEitherWithKey forced t
  where
    forced k x = case f k x of
      Left !y -> Left y
      Right !y -> Right y
