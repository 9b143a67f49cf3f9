{-# LANGUAGE MagicHash, RankNTypes #-}

-- | The part of GHC's extensions module that ordinary programs use.
module GHC.Exts
  ( module GHC.Prim, Int (..), Word (..), Double (..), Float (..), Char (..), isTrue#, shiftL#, shiftRL#
  , IsString (..), Down (..), Constraint, sortWith, groupWith, the, build, inline, lazy, oneShot
  ) where

import Data.Function (on)
import Data.Kind (Constraint)
import Data.List (groupBy, sortBy)
import Data.Ord (Down (..), comparing)
import Data.String (IsString (..))
import GHC.Base (shiftL#, shiftRL#)
import GHC.Prim
import GHC.Types

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key xs = sortBy (comparing key) xs

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key xs = groupBy ((==) `on` key) (sortWith key xs)

the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else errorWithoutStackTrace "GHC.Exts.the: non-identical list"

build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build produce = produce (:) []

inline, lazy :: a -> a
inline x = x
lazy x = x

oneShot :: (a -> b) -> a -> b
oneShot f x = f x
