{-# LANGUAGE BangPatterns #-}

-- | Removing duplicates in O(n log n), keeping first occurrences.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.Set as Set

nubOrd :: Ord a => [a] -> [a]
nubOrd items = nubOrdOn (\x -> x) items

nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn key items = go Set.empty items
  where
    go _ [] = []
    go seen (x : rest)
      | Set.member k seen = go seen rest
      | otherwise = x : go (Set.insert k seen) rest
      where
        !k = key x

nubInt :: [Int] -> [Int]
nubInt items = nubOrd items

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn key items = nubOrdOn key items
