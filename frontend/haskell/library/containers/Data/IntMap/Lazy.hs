{-# LANGUAGE BangPatterns #-}

-- | Maps with 'Int' keys, lazy in their values.
module Data.IntMap.Lazy (module Data.IntMap.Lazy, module Thunkwise.IntMap.Shared) where

import qualified Data.Foldable as Foldable
import qualified Data.Map.Lazy as Map
import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Thunkwise.IntMap.Shared
import Thunkwise.IntMap.Types

-- Building

singleton :: Key -> a -> IntMap a
singleton key x = IntMap (Map.singleton key x)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f (IntSet s) = IntMap (Map.fromSet f s)

fromList, fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromList entries = IntMap (Map.fromList entries)
fromAscList entries = IntMap (Map.fromAscList entries)
fromDistinctAscList entries = IntMap (Map.fromDistinctAscList entries)

fromListWith, fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f entries = IntMap (Map.fromListWith f entries)
fromAscListWith f entries = IntMap (Map.fromAscListWith f entries)

fromListWithKey, fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f entries = IntMap (Map.fromListWithKey f entries)
fromAscListWithKey f entries = IntMap (Map.fromAscListWithKey f entries)

-- Changing one entry

insert :: Key -> a -> IntMap a -> IntMap a
insert key x (IntMap t) = IntMap (Map.insert key x t)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key x (IntMap t) = IntMap (Map.insertWith f key x t)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key x (IntMap t) = IntMap (Map.insertWithKey f key x t)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x (IntMap t) = case Map.insertLookupWithKey f key x t of
  (result, rest) -> (result, IntMap rest)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key (IntMap t) = IntMap (Map.adjust f key t)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key (IntMap t) = IntMap (Map.adjustWithKey f key t)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key (IntMap t) = IntMap (Map.update f key t)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key (IntMap t) = IntMap (Map.updateWithKey f key t)

-- | Gives the old value, unlike its namesake in "Data.Map".
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key t = case lookup key t of
  Nothing -> (Nothing, t)
  old -> let !t' = updateWithKey f key t in (old, t')

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key (IntMap t) = IntMap (Map.alter f key t)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key (IntMap t) = fmap IntMap (Map.alterF f key t)

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f (IntMap t) = IntMap (Map.updateMin f t)
updateMax f (IntMap t) = IntMap (Map.updateMax f t)

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (IntMap t) = IntMap (Map.updateMinWithKey f t)
updateMaxWithKey f (IntMap t) = IntMap (Map.updateMaxWithKey f t)

-- Combining

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap s) (IntMap t) = IntMap (Map.unionWith f s t)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap s) (IntMap t) = IntMap (Map.unionWithKey f s t)

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f ts = Foldable.foldl' (\s t -> unionWith f s t) empty ts

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f (IntMap s) (IntMap t) = IntMap (Map.differenceWith f s t)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f (IntMap s) (IntMap t) = IntMap (Map.differenceWithKey f s t)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap s) (IntMap t) = IntMap (Map.intersectionWith f s t)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap s) (IntMap t) = IntMap (Map.intersectionWithKey f s t)

mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) ->
  IntMap a -> IntMap b -> IntMap c
mergeWithKey both onlyFirst onlySecond (IntMap s) (IntMap t) =
  IntMap (Map.mergeWithKey both (inside onlyFirst) (inside onlySecond) s t)
  where
    inside f part = case f (IntMap part) of IntMap result -> result

-- Mapping

map :: (a -> b) -> IntMap a -> IntMap b
map f (IntMap t) = IntMap (Map.map f t)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap t) = IntMap (Map.mapWithKey f t)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f (IntMap t) = fmap IntMap (Map.traverseWithKey f t)

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap t) = fmap IntMap (Map.traverseMaybeWithKey f t)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f (IntMap t) = IntMap (Map.mapKeysWith combine f t)

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f s (IntMap t) = case Map.mapAccum f s t of
  (result, rest) -> (result, IntMap rest)

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f s (IntMap t) = case Map.mapAccumWithKey f s t of
  (result, rest) -> (result, IntMap rest)
mapAccumRWithKey f s (IntMap t) = case Map.mapAccumRWithKey f s t of
  (result, rest) -> (result, IntMap rest)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap t) = IntMap (Map.mapMaybe f t)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap t) = IntMap (Map.mapMaybeWithKey f t)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap t) = case Map.mapEither f t of
  (one, other) -> (IntMap one, IntMap other)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap t) = case Map.mapEitherWithKey f t of
  (one, other) -> (IntMap one, IntMap other)
