{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The classes of characters that reading and showing need.
module Thunkwise.Char
  ( isSpace, isDigit, isAlpha, isAlphaNum, digitValue, hasCategory, isBetween, controlNames
  ) where

import Thunkwise.Basics
import Thunkwise.Prim

{-# INLINE isBetween #-}
isBetween :: Char -> Char -> Char -> Bool
isBetween low high !c = charGreaterEqual c low && charLessEqual c high

-- | Whether the general category's number lies in a range.
hasCategory :: Int -> Int -> Char -> Bool
hasCategory low high c = let !category = charCategory c in intGreaterEqual category low && intLessEqual category high

isSpace :: Char -> Bool
isSpace !c =
  if charLessEqual c ' '
    then charEqual c ' ' || isBetween '\t' '\r' c
    else charGreaterEqual c '\xa0' && hasCategory 22 22 c

isDigit :: Char -> Bool
isDigit c = isBetween '0' '9' c

isAlpha :: Char -> Bool
isAlpha c = intLessEqual (charCategory c) 4

isAlphaNum :: Char -> Bool
isAlphaNum !c = isAlpha c || hasCategory 8 10 c

-- | The value of a hexadecimal digit, and 16 for any other character.
digitValue :: Char -> Int
digitValue !c
  | isBetween '0' '9' c = intSubtract (charToInt c) 48
  | isBetween 'a' 'f' c = intSubtract (charToInt c) 87
  | isBetween 'A' 'F' c = intSubtract (charToInt c) 55
  | otherwise = 16

-- | The names in escapes of the characters from @\\NUL@ to the space.
controlNames :: [String]
controlNames =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI"
  , "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US"
  , "SP"
  ]
