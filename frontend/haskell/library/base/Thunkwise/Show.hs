{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Turning values into text.
module Thunkwise.Show
  ( ShowS, Show (..), shows, showChar, showString, showParen, showListWith, showsUnary, showLitChar
  ) where

import Thunkwise.Basics
import Thunkwise.Char
import Thunkwise.Compare
import Thunkwise.Prim

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS

  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList xs rest = showListWith shows xs rest

{-# INLINE shows #-}
shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

{-# INLINE showChar #-}
showChar :: Char -> ShowS
showChar c rest = c : rest

{-# INLINE showString #-}
showString :: String -> ShowS
showString string rest = string ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith element (first : others) rest = '[' : element first (remaining element others rest)

remaining :: (a -> ShowS) -> [a] -> ShowS
remaining _ [] rest = ']' : rest
remaining element (x : xs) rest = ',' : element x (remaining element xs rest)

-- | A constructor applied to one field.
showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary name precedence x rest =
  if intGreater precedence 10
    then '(' : name ++ ' ' : showsPrec 11 x (')' : rest)
    else name ++ ' ' : showsPrec 11 x rest

instance Show Integer where
  showsPrec precedence !n rest =
    let !digits = integerShow n
     in if integerLess n 0 && intGreater precedence 6
          then '(' : prependText digits (')' : rest)
          else prependText digits rest

instance Show Int where
  showsPrec precedence n rest = let !wide = intToInteger n in showsPrec precedence wide rest

instance Show Char where
  showsPrec _ '\'' rest = '\'' : '\\' : '\'' : '\'' : rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList string rest = '"' : quoted string rest

quoted :: String -> ShowS
quoted [] rest = '"' : rest
quoted ('"' : cs) rest = '\\' : '"' : quoted cs rest
quoted (c : cs) rest = showLitChar c (quoted cs rest)

showLitChar :: Char -> ShowS
showLitChar !c rest
  | charEqual c '\\' = '\\' : '\\' : rest
  | isBetween ' ' '~' c = c : rest
  | otherwise = '\\' : escape c rest

escape :: Char -> ShowS
escape character rest = case character of
  '\a' -> 'a' : rest
  '\b' -> 'b' : rest
  '\t' -> 't' : rest
  '\n' -> 'n' : rest
  '\v' -> 'v' : rest
  '\f' -> 'f' : rest
  '\r' -> 'r' : rest
  '\SO' -> 'S' : 'O' : apartFrom 'H' 'H' rest
  '\DEL' -> 'D' : 'E' : 'L' : rest
  c | charLess c ' ' -> nameOf (charToInt c) controlNames ++ rest
    | otherwise -> shows (charToInt c) (apartFrom '0' '9' rest)

nameOf :: Int -> [String] -> String
nameOf _ [] = []
nameOf !code (name : names) = if intEqual code 0 then name else nameOf (intSubtract code 1) names

-- | Inserts the empty escape before a character that would be read as part of the last one.
apartFrom :: Char -> Char -> ShowS
apartFrom _ _ [] = []
apartFrom low high (c : cs) = if isBetween low high c then '\\' : '&' : c : cs else c : cs

instance Show () where
  showsPrec _ () rest = '(' : ')' : rest

instance Show Bool where
  showsPrec _ False rest = "False" ++ rest
  showsPrec _ True rest = "True" ++ rest

instance Show Ordering where
  showsPrec _ LT rest = 'L' : 'T' : rest
  showsPrec _ EQ rest = 'E' : 'Q' : rest
  showsPrec _ GT rest = 'G' : 'T' : rest

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

instance Show a => Show (Maybe a) where
  showsPrec _ Nothing rest = "Nothing" ++ rest
  showsPrec precedence (Just x) rest = showsUnary "Just" precedence x rest

instance (Show a, Show b) => Show (Either a b) where
  showsPrec precedence (Left a) rest = showsUnary "Left" precedence a rest
  showsPrec precedence (Right b) rest = showsUnary "Right" precedence b rest

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) rest = '(' : shows a (',' : shows b (')' : rest))

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) rest = '(' : shows a (',' : shows b (',' : shows c (')' : rest)))
