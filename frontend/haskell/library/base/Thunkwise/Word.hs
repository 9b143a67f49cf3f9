{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Unsigned machine words, and what the enumerations of all fixed-width numbers share.
module Thunkwise.Word
  ( Word (..), checkedSucc, checkedPred, checkedToEnum, integralFromTo, integralFromThenTo
  ) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Enum
import Thunkwise.Exception
import Thunkwise.Numbers
import Thunkwise.Prim
import Thunkwise.Show

-- | The bits of an 'Int', read without a sign.
newtype Word = Word Int

instance Eq Word where
  {-# INLINE (==) #-}
  Word x == Word y = intEqual x y
  {-# INLINE (/=) #-}
  Word x /= Word y = intNotEqual x y

instance Ord Word where
  compare (Word !x) (Word !y) = if wordLess x y then LT else if intEqual x y then EQ else GT
  {-# INLINE (<) #-}
  Word x < Word y = wordLess x y
  {-# INLINE (<=) #-}
  Word x <= Word y = not (wordLess y x)
  {-# INLINE (>) #-}
  Word x > Word y = wordLess y x
  {-# INLINE (>=) #-}
  Word x >= Word y = not (wordLess x y)
  max !x !y = if x < y then y else x
  min !x !y = if x < y then x else y

instance Show Word where
  showsPrec _ (Word x) rest = shows (wordToInteger x) rest

instance Bounded Word where
  minBound = Word 0
  maxBound = Word (intNegate 1)

instance Num Word where
  {-# INLINE (+) #-}
  Word x + Word y = Word (intAdd x y)
  {-# INLINE (-) #-}
  Word x - Word y = Word (intSubtract x y)
  {-# INLINE (*) #-}
  Word x * Word y = Word (intMultiply x y)
  negate (Word x) = Word (intNegate x)
  abs x = x
  signum (Word x) = Word (if intEqual x 0 then 0 else 1)
  {-# INLINE fromInteger #-}
  fromInteger n = Word (integerToInt n)

instance Real Word where
  toRational (Word x) = wordToInteger x :% 1

instance Integral Word where
  {-# INLINE quot #-}
  quot (Word n) (Word !d) = if intEqual d 0 then throw DivideByZero else Word (wordQuot n d)
  {-# INLINE rem #-}
  rem (Word n) (Word !d) = if intEqual d 0 then throw DivideByZero else Word (wordRem n d)
  {-# INLINE div #-}
  div n d = quot n d
  {-# INLINE mod #-}
  mod n d = rem n d
  quotRem !n !d = let { !q = quot n d; !r = rem n d } in (q, r)
  divMod n d = quotRem n d
  {-# INLINE toInteger #-}
  toInteger (Word x) = wordToInteger x

instance Enum Word where
  succ x = checkedSucc "Word" x
  pred x = checkedPred "Word" x
  toEnum n = checkedToEnum "Word" n
  fromEnum (Word !x)
    | x >= 0 = x
    | otherwise =
        error ("Enum.fromEnum{Word}: value (" ++ shows (Word x) ") is outside of Int's bounds "
                 ++ show (minBound :: Int, maxBound :: Int))
  enumFrom first = boundedEnumFrom first
  enumFromThen first second = boundedEnumFromThen first second
  enumFromTo first limit = integralFromTo first limit
  enumFromThenTo first second limit = integralFromThenTo first second limit

checkedSucc :: (Integral a, Bounded a) => String -> a -> a
checkedSucc name !x
  | x == maxBound = error ("Enum.succ{" ++ name ++ "}: tried to take `succ' of maxBound")
  | otherwise = x + 1

checkedPred :: (Integral a, Bounded a) => String -> a -> a
checkedPred name !x
  | x == minBound = error ("Enum.pred{" ++ name ++ "}: tried to take `pred' of minBound")
  | otherwise = x - 1

checkedToEnum :: (Integral a, Bounded a, Show a) => String -> Int -> a
checkedToEnum name !n =
  let !x = fromIntegral n
   in if toInteger x == toInteger n
        then x
        else error ("Enum.toEnum{" ++ name ++ "}: tag (" ++ shows n ") is outside of bounds "
                      ++ show (minBound `asTypeOf` x, maxBound `asTypeOf` x))

integralFromTo :: Integral a => a -> a -> [a]
integralFromTo !first !limit = case compare first limit of
  LT -> let !next = first + 1 in first : integralFromTo next limit
  EQ -> [first]
  GT -> []

integralFromThenTo :: Integral a => a -> a -> a -> [a]
integralFromThenTo first second limit =
  map fromInteger (enumFromThenTo (toInteger first) (toInteger second) (toInteger limit))
