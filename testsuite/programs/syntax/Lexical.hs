{-# LANGUAGE UnicodeSyntax #-}
{-# language BinaryLiterals, NumericUnderscores,
             HexFloatLiterals #-}
{-# OPTIONS_GHC -fno-warn-tabs #-}
module Main where

import qualified Data.List as L
import qualified Prelude as P
import Prelude

{- nested {- comments -} with "quotes and -- dashes -}
infixr 5 -->, |--, --|
(-->), (|--), (--|) :: Int -> Int -> Int
a --> b = a - b
a |-- b = a * b ---- a comment
a --| b = a + b

(∘) ∷ (β → γ) → (α → β) → α → γ
(f ∘ g) x = f (g x)

größe, x', x'y', _x, as, hiding, qualified, forall, family, role, pattern :: Int
(größe, x', x'y', _x) = (1, 2, 3, 4)
[as, hiding, qualified, forall, family, role, pattern] = [1 .. 7]

data Größe = Klein | Groß | Int :× Int deriving (Show, Read, Eq)

(!), (.>), (?) :: Int -> Int -> Int
a ! b = a + b
a.>b = a * b
(?) a = (a -)

{-# INLINE twice #-}
{-# SPECIALISE twice :: Int -> Int #-}
{-# RULES "twice" forall x. twice x = x + x #-}
{-# DEPRECATED twice "no" #-}
{-# ANN twice "note" #-}
twice :: Num a => a -> a
twice x = {-# SCC "twice" #-} x + x

data Packed = Packed {-# UNPACK #-} !Int {-# NOUNPACK #-}!Char deriving Show

main :: IO ()
main = do
  print (5 --> 3 |-- 2 --| 1, (succ ∘ succ) 'a')
  print [größe, x', x'y', _x, as, hiding, qualified, forall, family, role, pattern]
  print (0xFF, 0Xa, 0o17, 0b101, 1_000_000, 1e3, 1.5E-2, 6.02e+23, 0x1.8p1, 007)
  print ['\'', '"', '\\', '\n', '\DEL', '\^A', '\65', '\x41', '\o101', '\SO', '\SOH', ' ', 'é']
  print "gap\
        \ped \SO\&H \1234\&5 \"q\" -- no comment {- nor this \t\
\"
  print (1 P.+ 2, (P.-) 3 1, (P.subtract 1 P.. P.abs) (-4), [1, 2] L.\\ [1], 7 `P.div` 2)
  print ([1..3], [False ..], [1,3..7], 1!2, 2.>3, 5?1)
  print (- 1 + 2, - 2 ^ 2, (`div` 2) 9, (subtract 1) 3, (\x -> - x) 1, 3 == - 3)
  print (Groß, 1 :× (-2), read "3 :× 4" == 3 :× 4, twice 2, Packed 1 'c')
