{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Equality and order.
module Thunkwise.Compare (Eq (..), Ord (..), Ordering (..)) where

import Thunkwise.Basics
import Thunkwise.Prim

infix 4 ==, /=, <, <=, >, >=

data Ordering = LT | EQ | GT

class Eq a where
  (==), (/=) :: a -> a -> Bool

  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a

  compare x y = if x == y then EQ else if x <= y then LT else GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

instance Eq Int where
  (==) = intEqual
  (/=) = intNotEqual

instance Ord Int where
  {-# INLINE compare #-}
  compare !x !y = if intLess x y then LT else if intEqual x y then EQ else GT
  (<) = intLess
  (<=) = intLessEqual
  (>) = intGreater
  (>=) = intGreaterEqual
  {-# INLINE max #-}
  max !x !y = if intLessEqual x y then y else x
  {-# INLINE min #-}
  min !x !y = if intLessEqual x y then x else y

instance Eq Integer where
  (==) = integerEqual
  (/=) = integerNotEqual

instance Ord Integer where
  {-# INLINE compare #-}
  compare !x !y = if integerLess x y then LT else if integerEqual x y then EQ else GT
  (<) = integerLess
  (<=) = integerLessEqual
  (>) = integerGreater
  (>=) = integerGreaterEqual
  {-# INLINE max #-}
  max !x !y = if integerLessEqual x y then y else x
  {-# INLINE min #-}
  min !x !y = if integerLessEqual x y then x else y

instance Eq Float where
  (==) = floatEqual
  (/=) = floatNotEqual

instance Ord Float where
  {-# INLINE compare #-}
  compare !x !y = if floatLess x y then LT else if floatEqual x y then EQ else GT
  (<) = floatLess
  (<=) = floatLessEqual
  (>) = floatGreater
  (>=) = floatGreaterEqual
  {-# INLINE max #-}
  max !x !y = if floatLessEqual x y then y else x
  {-# INLINE min #-}
  min !x !y = if floatLessEqual x y then x else y

instance Eq Double where
  (==) = doubleEqual
  (/=) = doubleNotEqual

instance Ord Double where
  {-# INLINE compare #-}
  compare !x !y = if doubleLess x y then LT else if doubleEqual x y then EQ else GT
  (<) = doubleLess
  (<=) = doubleLessEqual
  (>) = doubleGreater
  (>=) = doubleGreaterEqual
  {-# INLINE max #-}
  max !x !y = if doubleLessEqual x y then y else x
  {-# INLINE min #-}
  min !x !y = if doubleLessEqual x y then x else y

instance Eq Char where
  (==) = charEqual
  (/=) = charNotEqual

instance Ord Char where
  {-# INLINE compare #-}
  compare !x !y = if charLess x y then LT else if charEqual x y then EQ else GT
  (<) = charLess
  (<=) = charLessEqual
  (>) = charGreater
  (>=) = charGreaterEqual
  {-# INLINE max #-}
  max !x !y = if charLessEqual x y then y else x
  {-# INLINE min #-}
  min !x !y = if charLessEqual x y then x else y

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq Bool where
  a == b = if a then b else not b

instance Ord Bool where
  compare a b = if a then (if b then EQ else GT) else (if b then LT else EQ)

instance Eq Ordering where
  a == b = intEqual (constructorIndex a) (constructorIndex b)

instance Ord Ordering where
  compare a b = let { !i = constructorIndex a; !j = constructorIndex b } in compare i j

instance Eq a => Eq [a] where
  [] == ys = case ys of { [] -> True; _ -> False }
  (x : xs) == others = case others of { [] -> False; y : ys -> x == y && xs == ys }

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (x : xs) (y : ys) = case compare x y of { EQ -> compare xs ys; decided -> decided }

instance Eq a => Eq (Maybe a) where
  Nothing == Nothing = True
  Nothing == Just _ = False
  Just _ == Nothing = False
  Just x == Just y = x == y

instance Ord a => Ord (Maybe a) where
  compare Nothing Nothing = EQ
  compare Nothing (Just _) = LT
  compare (Just _) Nothing = GT
  compare (Just x) (Just y) = compare x y

instance (Eq a, Eq b) => Eq (Either a b) where
  Left x == Left y = x == y
  Left _ == Right _ = False
  Right _ == Left _ = False
  Right x == Right y = x == y

instance (Ord a, Ord b) => Ord (Either a b) where
  compare (Left x) (Left y) = compare x y
  compare (Left _) (Right _) = LT
  compare (Right _) (Left _) = GT
  compare (Right x) (Right y) = compare x y

instance (Eq a, Eq b) => Eq (a, b) where
  (a, b) == (p, q) = a == p && b == q

instance (Ord a, Ord b) => Ord (a, b) where
  compare (a, b) (p, q) = case compare a p of { EQ -> compare b q; decided -> decided }

instance (Eq a, Eq b, Eq c) => Eq (a, b, c) where
  (a, b, c) == (p, q, r) = a == p && b == q && c == r

instance (Ord a, Ord b, Ord c) => Ord (a, b, c) where
  compare (a, b, c) (p, q, r) = case compare a p of
    EQ -> case compare b q of { EQ -> compare c r; decided -> decided }
    decided -> decided
