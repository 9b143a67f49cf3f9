{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | What derived @Enum@ and @Ix@ instances call.
module Thunkwise.Deriving
  ( noSuccessor, noPredecessor, noSuchNumber, stepsWithin, numberedFromTo, isWithin
  ) where

import Thunkwise.Base
import Thunkwise.Numbers
import Thunkwise.Show

noSuccessor :: String -> a
noSuccessor name = error ("succ{" ++ name ++ "}: tried to take `succ' of last tag in enumeration")

noPredecessor :: String -> a
noPredecessor name = error ("pred{" ++ name ++ "}: tried to take `pred' of first tag in enumeration")

noSuchNumber :: String -> Int -> Int -> a
noSuchNumber name final number =
  error ("toEnum{" ++ name ++ "}: tag (" ++ shows number (") is outside of enumeration's range (0," ++ shows final ")"))

-- | 'enumFromThen' for a type whose constructors are numbered from 0 to @final@.
stepsWithin :: Enum a => Int -> a -> a -> [a]
stepsWithin !final first second =
  let !from = fromEnum first
      !next = fromEnum second
      !limit = if from > next then 0 else final
   in map toEnum (enumFromThenTo from next limit)

numberedFromTo :: (Int -> a) -> Int -> Int -> [a]
numberedFromTo constructor low high = map constructor (enumFromTo low high)

isWithin :: Int -> Int -> Int -> Bool
isWithin !low !high !number = low <= number && number <= high
