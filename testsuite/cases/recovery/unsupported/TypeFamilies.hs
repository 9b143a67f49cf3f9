{-# LANGUAGE TypeFamilies #-}
module TypeFamilies where

type family Element c -- error: unsupported/feature
type instance Element [a] = a
type family Closed a where
  Closed Int = Bool

data family Vector a
data instance Vector Int = Ints [Int] | NoInts
newtype instance Vector Bool = Bits Integer

class Container c where
  type Item c
  data Index c
  first :: c -> Item c

instance Container [a] where
  type Item [a] = a
  data Index [a] = Position Int
  first = head

uses :: [Int] -> (Element [Int], Closed Int, Vector Int, Index [Int])
uses xs = (first xs + 1, True, Ints xs, Position 0)

compares :: Bool
compares = first "a" == 'a'

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
