{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Haskell's lexemes, as @read@ sees them. A scanner starts at the lexeme's first character.
module Thunkwise.Lex
  ( Scan (..), lex, skipSpaces, isSymbolChar, isNameStart
  , Numeral (..), scanNumeral, scanWhole, scanDigits, scanLitChar, scanCharLiteral, scanStringLiteral, consumed
  ) where

import Thunkwise.Basics
import Thunkwise.Char
import Thunkwise.Compare
import Thunkwise.List
import Thunkwise.Numbers
import Thunkwise.Prim

-- | What was read, and the text after it.
data Scan a = Scanned !a String | NoScan

skipSpaces :: String -> String
skipSpaces [] = []
skipSpaces (!c : cs) = if isSpace c then skipSpaces cs else c : cs

lex :: String -> [(String, String)]
lex input = case skipSpaces input of
  [] -> [([], [])]
  text@(c : cs)
    | c `elem` ",;()[]{}`" -> [([c], cs)]
    | c == '\'' -> literal text (scanCharLiteral text)
    | c == '"' -> literal text (scanStringLiteral text)
    | isDigit c -> [spanNumeral text]
    | isNameStart c -> [span (\d -> isAlphaNum d || d == '_' || d == '\'') text]
    | isSymbolChar c -> [span isSymbolChar text]
    | otherwise -> []
  where
    literal text (Scanned (size, _) rest) = [(take size text, rest)]
    literal _ NoScan = []

isNameStart :: Char -> Bool
isNameStart !c = isAlpha c || c == '_'

isSymbolChar :: Char -> Bool
isSymbolChar !c = (hasCategory 17 21 c || hasCategory 11 12 c) && not (c `elem` ",;`'\"_")

-- | A number's literal. The digits of a 'Scientific' one are to be multiplied by a power of ten.
data Numeral = Whole !Integer | Scientific !Integer !Integer

-- | The value of the leading digits in a base, after those already read.
scanDigits :: Int -> Integer -> String -> Scan Integer
scanDigits !base !value text = case text of
  [] -> Scanned value []
  !c : cs ->
    let !digit = digitValue c
     in if digit < base
          then let !next = value * toInteger base + toInteger digit in scanDigits base next cs
          else Scanned value (c : cs)

-- | Reads a number's literal, unless it has a fraction or an exponent.
scanWhole :: String -> Scan Integer
scanWhole text = case text of
  '0' : marker : c : cs | digitValue c < radixOf marker -> scanDigits (radixOf marker) 0 (c : cs)
  c : cs | isDigit c -> case scanDigits 10 0 (c : cs) of
    Scanned value rest | not (hasFraction rest || hasExponent rest) -> Scanned value rest
    _ -> NoScan
  _ -> NoScan

-- | The base that a letter after a zero announces, or 0.
radixOf :: Char -> Int
radixOf !c
  | c == 'x' || c == 'X' = 16
  | c == 'o' || c == 'O' = 8
  | otherwise = 0

hasFraction :: String -> Bool
hasFraction ('.' : c : _) = isDigit c
hasFraction _ = False

hasExponent :: String -> Bool
hasExponent (e : text) | e == 'e' || e == 'E' = case text of
  sign : c : _ | sign == '-' || sign == '+' -> isDigit c
  c : _ -> isDigit c
  [] -> False
hasExponent _ = False

spanNumeral :: String -> (String, String)
spanNumeral ('0' : marker : c : cs)
  | digitValue c < radixOf marker = case span (\d -> digitValue d < radixOf marker) cs of
      (digits, rest) -> ('0' : marker : c : digits, rest)
spanNumeral text = case decimalParts text of
  (whole, fraction, power, rest) -> (whole ++ fraction ++ power, rest)

-- | The digits, the fraction with its point, the exponent with its letter, and what follows.
decimalParts :: String -> (String, String, String, String)
decimalParts text = (whole, fraction, power, rest)
  where
    (whole, afterWhole) = span isDigit text
    (fraction, afterFraction) = if hasFraction afterWhole then digitsAfter 1 afterWhole else ([], afterWhole)
    (power, rest) = if hasExponent afterFraction then digitsAfter 2 afterFraction else ([], afterFraction)
    digitsAfter count part = case span isDigit (drop count part) of
      (digits, after) -> (take count part ++ digits, after)

scanNumeral :: String -> Scan Numeral
scanNumeral text = case scanWhole text of
  Scanned value rest -> Scanned (Whole value) rest
  NoScan -> case decimalParts text of
    ([], _, _, _) -> NoScan
    (whole, fraction, power, rest) ->
      let decimals = drop 1 fraction
       in Scanned (Scientific (valueOf (whole ++ decimals)) (signed (drop 1 power) - toInteger (length decimals))) rest
  where
    valueOf digits = foldl' (\value c -> value * 10 + toInteger (digitValue c)) 0 digits
    signed ('-' : digits) = negate (valueOf digits)
    signed ('+' : digits) = valueOf digits
    signed digits = valueOf digits

-- | The value of a scan that also counted the characters it consumed.
consumed :: Scan (Int, a) -> [(a, String)]
consumed (Scanned (_, x) rest) = [(x, rest)]
consumed NoScan = []

-- | One character of a literal, escaped or not, and its length.
scanLitChar :: String -> Scan (Int, Char)
scanLitChar [] = NoScan
scanLitChar ('\\' : text) = case text of
  '^' : c : rest | isBetween '@' '_' c -> Scanned (3, intToChar (charToInt c - 64)) rest
  marker : c : cs | digitValue c < radixOf marker -> code 2 (radixOf marker) (c : cs)
  c : rest
    | isDigit c -> code 1 10 text
    | Just meaning <- lookup c (zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'") -> Scanned (2, meaning) rest
  -- SOH comes before SO in the table, so the longer name wins.
  _ -> named (("DEL", '\DEL') : zip controlNames (enumFrom '\0'))
  where
    code prefix base digits = case scanDigits base 0 digits of
      Scanned value rest | value <= 0x10ffff ->
        Scanned (prefix + length (takeWhile (\c -> digitValue c < base) digits), intToChar (fromInteger value)) rest
      _ -> NoScan
    named [] = NoScan
    named ((name, meaning) : others) = case splitAt (length name) text of
      (front, rest) -> if front == name then Scanned (1 + length name, meaning) rest else named others
scanLitChar (c : rest) = Scanned (1, c) rest

scanCharLiteral :: String -> Scan (Int, Char)
scanCharLiteral ('\'' : text@(first : _))
  | first /= '\'', Scanned (size, c) ('\'' : rest) <- scanLitChar text = Scanned (size + 2, c) rest
scanCharLiteral _ = NoScan

scanStringLiteral :: String -> Scan (Int, String)
scanStringLiteral ('"' : text) = stringBody 1 [] text
scanStringLiteral _ = NoScan

stringBody :: Int -> String -> String -> Scan (Int, String)
stringBody !size seen text = case text of
  '"' : rest -> Scanned (size + 1, reverse seen) rest
  '\\' : '&' : rest -> stringBody (size + 2) seen rest
  '\\' : c : cs | isSpace c -> case span isSpace cs of
    (gap, '\\' : rest) -> stringBody (size + 3 + length gap) seen rest
    _ -> NoScan
  _ -> case scanLitChar text of
    Scanned (width, c) rest -> stringBody (size + width) (c : seen) rest
    NoScan -> NoScan
