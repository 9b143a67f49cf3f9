-- | The instances of "Data.Functor.Classes" for containers.
module Thunkwise.Lifted.Containers () where

import Data.Foldable (toList)
import Data.Sequence (Seq)
import Data.Tree (Tree (..))
import Thunkwise.IntMap.Types (IntMap (..))
import Thunkwise.Lifted
import Thunkwise.Map.Keys (Set)
import Thunkwise.Map.Tree (Map, size, toAscList)

showsElements :: ([a] -> ShowS) -> Int -> [a] -> ShowS
showsElements list precedence items = showsUnaryWith (const list) "fromList" precedence items

instance Eq2 Map where
  liftEq2 keys values s t = size s == size t && liftEq (liftEq2 keys values) (toAscList s) (toAscList t)

instance Ord2 Map where
  liftCompare2 keys values s t = liftCompare (liftCompare2 keys values) (toAscList s) (toAscList t)

instance Show2 Map where
  liftShowsPrec2 key keys value values precedence t =
    showsElements (liftShowList2 key keys value values) precedence (toAscList t)

instance Eq k => Eq1 (Map k) where liftEq = liftEq2 (==)
instance Ord k => Ord1 (Map k) where liftCompare = liftCompare2 compare
instance Show k => Show1 (Map k) where liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq1 IntMap where liftEq equal (IntMap s) (IntMap t) = liftEq equal s t
instance Ord1 IntMap where liftCompare order (IntMap s) (IntMap t) = liftCompare order s t
instance Show1 IntMap where liftShowsPrec one list precedence (IntMap t) = liftShowsPrec one list precedence t

instance Eq1 Set where liftEq equal s t = length s == length t && liftEq equal (toList s) (toList t)
instance Ord1 Set where liftCompare order s t = liftCompare order (toList s) (toList t)
instance Show1 Set where liftShowsPrec _ list precedence s = showsElements list precedence (toList s)

instance Eq1 Seq where liftEq equal s t = length s == length t && liftEq equal (toList s) (toList t)
instance Ord1 Seq where liftCompare order s t = liftCompare order (toList s) (toList t)
instance Show1 Seq where liftShowsPrec _ list precedence s = showsElements list precedence (toList s)

instance Eq1 Tree where
  liftEq equal (Node x xs) (Node y ys) = equal x y && liftEq (liftEq equal) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec one list precedence (Node x xs) = showParen (precedence > 10) $
    showString "Node {rootLabel = " . one 0 x . showString ", subForest = " . liftShowList one list xs . showChar '}'
