{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Enumerations and their bounds.
module Thunkwise.Enum (Bounded (..), Enum (..), chr, boundedEnumFrom, boundedEnumFromThen) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Exception
import Thunkwise.Prim
import Thunkwise.Show

class Bounded a where
  minBound :: a
  maxBound :: a

class Enum a where
  succ :: a -> a
  pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen :: a -> a -> [a]
  enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]

  succ x = toEnum (intAdd (fromEnum x) 1)
  pred x = toEnum (intSubtract (fromEnum x) 1)
  enumFrom first = map toEnum (enumFrom (fromEnum first))
  enumFromThen first second = map toEnum (enumFromThen (fromEnum first) (fromEnum second))
  enumFromTo first limit = map toEnum (enumFromTo (fromEnum first) (fromEnum limit))
  enumFromThenTo first second limit =
    map toEnum (enumFromThenTo (fromEnum first) (fromEnum second) (fromEnum limit))

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom first = enumFromTo first maxBound

boundedEnumFromThen :: (Ord a, Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen !first !second = enumFromThenTo first second (if second >= first then maxBound else minBound)

badArgument :: String -> a
badArgument function = error ("Prelude.Enum." ++ function ++ ": bad argument")

instance Bounded Int where
  minBound = intShiftLeft 1 63
  maxBound = 9223372036854775807

instance Enum Int where
  succ 9223372036854775807 = error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
  succ n = intAdd n 1
  pred !n
    | intEqual n minBound = error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = intSubtract n 1
  {-# INLINE toEnum #-}
  toEnum n = n
  {-# INLINE fromEnum #-}
  fromEnum n = n
  enumFrom first = intsUpTo first 9223372036854775807
  enumFromThen first second = boundedEnumFromThen first second
  enumFromTo !first !limit = if intGreater first limit then [] else intsUpTo first limit
  enumFromThenTo !first !second !limit =
    let !step = intSubtract second first
        !turn = intSubtract limit step
     in if intGreaterEqual second first
          then if intGreater second limit then [first | intLessEqual first limit] else intsRising first step turn
          else if intLess second limit then [first | intGreaterEqual first limit] else intsFalling first step turn

intsUpTo :: Int -> Int -> [Int]
intsUpTo !n !limit = if intEqual n limit then [n] else let !next = intAdd n 1 in n : intsUpTo next limit

-- | Stops at the first number past the turn, a step before the limit, so that nothing overflows.
intsRising :: Int -> Int -> Int -> [Int]
intsRising !n !step !turn = if intGreater n turn then [n] else let !next = intAdd n step in n : intsRising next step turn

intsFalling :: Int -> Int -> Int -> [Int]
intsFalling !n !step !turn = if intLess n turn then [n] else let !next = intAdd n step in n : intsFalling next step turn

instance Enum Integer where
  {-# INLINE succ #-}
  succ n = integerAdd n 1
  {-# INLINE pred #-}
  pred n = integerSubtract n 1
  toEnum = intToInteger
  fromEnum = integerToInt
  enumFrom first = integersBy first 1
  enumFromThen !first second = let !step = integerSubtract second first in integersBy first step
  enumFromTo first limit = integersRising first 1 limit
  enumFromThenTo !first second limit =
    let !step = integerSubtract second first
     in if integerLess step 0 then integersFalling first step limit else integersRising first step limit

integersBy :: Integer -> Integer -> [Integer]
integersBy !n !step = let !next = integerAdd n step in n : integersBy next step

integersRising :: Integer -> Integer -> Integer -> [Integer]
integersRising !n !step !limit =
  if integerGreater n limit then [] else let !next = integerAdd n step in n : integersRising next step limit

integersFalling :: Integer -> Integer -> Integer -> [Integer]
integersFalling !n !step !limit =
  if integerLess n limit then [] else let !next = integerAdd n step in n : integersFalling next step limit

chr :: Int -> Char
chr !code
  | wordLess code 0x110000 = intToChar code
  | otherwise = error ("Prelude.chr: bad argument: " ++ showsPrec 9 code [])

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10ffff'

instance Enum Char where
  succ '\x10ffff' = badArgument "Char.succ"
  succ c = intToChar (intAdd (charToInt c) 1)
  pred '\0' = badArgument "Char.pred"
  pred c = intToChar (intSubtract (charToInt c) 1)
  toEnum code = chr code
  fromEnum = charToInt
  enumFrom first = boundedEnumFrom first
  enumFromThen first second = boundedEnumFromThen first second
  enumFromTo !first !limit
    | charGreater first limit = []
    | otherwise = let !next = intToChar (intAdd (charToInt first) 1)
                   in if charEqual first limit then [first] else first : enumFromTo next limit

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum 0 = ()
  toEnum _ = badArgument "().toEnum"
  fromEnum () = 0
  enumFrom first = boundedEnumFrom first
  enumFromThen first second = boundedEnumFromThen first second

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ b = if b then badArgument "Bool.succ" else True
  pred b = if b then False else badArgument "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badArgument "Bool.toEnum"
  fromEnum b = if b then 1 else 0
  enumFrom first = boundedEnumFrom first
  enumFromThen first second = boundedEnumFromThen first second

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ LT = EQ
  succ EQ = GT
  succ GT = badArgument "Ordering.succ"
  pred LT = badArgument "Ordering.pred"
  pred EQ = LT
  pred GT = EQ
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badArgument "Ordering.toEnum"
  fromEnum ordering = constructorIndex ordering
  enumFrom first = boundedEnumFrom first
  enumFromThen first second = boundedEnumFromThen first second
