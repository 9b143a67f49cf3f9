{-# LANGUAGE NoImplicitPrelude #-}

-- | What a program in the Safe language sees in place of the Prelude.
module Thunkwise.Safe
  ( Int, Bool (..), (+), (-), (*), (/), (%), div, mod, negate
  , (==), (/=), (<), (<=), (>), (>=), (&&), (||), not, otherwise
  ) where

import Thunkwise.Prim

infixl 7 *, /, %, `div`, `mod`
infixl 6 +, -
infix 4 ==, /=, <, <=, >, >=
infixr 3 &&
infixr 2 ||

foreign import prim "intAdd" (+) :: Int -> Int -> Int
foreign import prim "intSubtract" (-) :: Int -> Int -> Int
foreign import prim "intMultiply" (*) :: Int -> Int -> Int
foreign import prim "intDiv" (/) :: Int -> Int -> Int
foreign import prim "intMod" (%) :: Int -> Int -> Int
foreign import prim "intDiv" div :: Int -> Int -> Int
foreign import prim "intMod" mod :: Int -> Int -> Int
foreign import prim "intNegate" negate :: Int -> Int
foreign import prim "intEqual" (==) :: Int -> Int -> Bool
foreign import prim "intNotEqual" (/=) :: Int -> Int -> Bool
foreign import prim "intLess" (<) :: Int -> Int -> Bool
foreign import prim "intLessEqual" (<=) :: Int -> Int -> Bool
foreign import prim "intGreater" (>) :: Int -> Int -> Bool
foreign import prim "intGreaterEqual" (>=) :: Int -> Int -> Bool

(&&), (||) :: Bool -> Bool -> Bool
a && b = if a then b else False
a || b = if a then True else b

not :: Bool -> Bool
not a = if a then False else True

otherwise :: Bool
otherwise = True
