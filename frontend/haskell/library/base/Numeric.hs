{-# LANGUAGE BangPatterns #-}

-- | Showing and reading numbers in a chosen base or format.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Data.Char (digitToInt, intToDigit, isDigit, isHexDigit, isOctDigit)
import Data.List (dropWhileEnd, foldl')
import Thunkwise.Basics (unpackText)
import Thunkwise.Floating (Floating (..))
import Thunkwise.Lex (Numeral (..), Scan (..), scanNumeral, skipSpaces)
import Thunkwise.Prim (doubleDecimalDigits, doubleDigitsExponent, floatDecimalDigits, floatDigitsExponent)
import Thunkwise.Read (token)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned precedence x rest
  | x < 0 = showParen (precedence > 6) (\after -> '-' : unsigned (negate x) after) rest
  | otherwise = unsigned x rest

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base toChar number rest
  | base <= 1 = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | number < 0 = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to negative number " ++ show number)
  | otherwise = prepend number rest
  where
    prepend n after = case quotRem n base of
      (!higher, digit) ->
        let !c = toChar (fromIntegral digit) in if higher == 0 then c : after else prepend higher (c : after)

showInt :: Integral a => a -> ShowS
showInt n rest
  | n < 0 = errorWithoutStackTrace "Numeric.showInt: can't show negative numbers"
  | otherwise = shows (toInteger n) rest

showHex :: (Integral a, Show a) => a -> ShowS
showHex n rest = showIntAtBase 16 intToDigit n rest

showOct :: (Integral a, Show a) => a -> ShowS
showOct n rest = showIntAtBase 8 intToDigit n rest

-- | The fewest digits, and the exponent e, that tell a number @0.digits * base^e@ from its neighbours.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | base == 10 && format == (2, 53) = decimal doubleDecimalDigits doubleDigitsExponent
  | base == 10 && format == (2, 24) = decimal floatDecimalDigits floatDigitsExponent
  | otherwise = shortestDigits (fromInteger base) x
  where
    format = (floatRadix x, floatDigits x)
    decimal digitsOf exponentOf =
      let y = uncurry encodeFloat (decodeFloat x) in (map digitToInt (unpackText (digitsOf y)), exponentOf y)

-- | Takes digits until the number lies strictly between the midpoints to its neighbours.
shortestDigits :: RealFloat a => Rational -> a -> ([Int], Int)
shortestDigits base x = (digits (toRational x / scale) (below / scale) (above / scale), power)
  where
    radix = fromInteger (floatRadix x)
    (mantissa, binaryPower) = decodeFloat x
    leastPower = fst (floatRange x) - floatDigits x
    above = radix ^^ max leastPower binaryPower / 2
    below
      | binaryPower > leastPower && mantissa == floatRadix x ^ (floatDigits x - 1) = above / radix
      | otherwise = above
    top = toRational x + above
    power = until (\e -> base ^^ e >= top) (+ 1) (until (\e -> base ^^ e < top) (subtract 16) 0)
    scale = base ^^ power
    digits value low high = case (part < low * base, 1 - part < high * base) of
      (False, False) -> digit : digits part (low * base) (high * base)
      (True, False) -> [digit]
      (False, True) -> [digit + 1]
      (True, True) -> [if part < 0.5 then digit else digit + 1]
      where (digit, part) = properFraction (value * base)

-- | The number that the first so many digits make, rounded by the others with ties to even.
roundedPrefix :: Int -> [Int] -> Integer
roundedPrefix count digits
  | count < 0 = 0
  | otherwise = case compare (dropWhileEnd (== 0) (drop count digits)) [5] of
      LT -> kept
      EQ -> kept + kept `mod` 2
      GT -> kept + 1
  where kept = foldl' (\n digit -> n * 10 + toInteger digit) 0 (take count (digits ++ repeat 0))

-- | Writes the sign and the special values, and leaves the digits of a magnitude to a layout.
showDecimal :: RealFloat a => ([Int] -> Int -> String) -> a -> ShowS
showDecimal layout x rest
  | isNaN x = "NaN" ++ rest
  | x < 0 || isNegativeZero x = '-' : showDecimal layout (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = uncurry layout (floatToDigits 10 x) ++ rest

scientific :: Maybe Int -> [Int] -> Int -> String
scientific places digits power = case fmap (max 0) places of
  Nothing -> written (max 1 (length digits - 1))
  Just count -> written count
  where
    written count
      | digits == [0] = withPoint count (replicate (count + 1) '0') ++ "e0"
      | otherwise =
          let shown = show (roundedPrefix (count + 1) digits)
           in withPoint count (take (count + 1) shown) ++ 'e' : show (power - 2 + length shown - count)

fixed :: Bool -> Maybe Int -> [Int] -> Int -> String
fixed alwaysPoint places digits power =
  withPoint count (replicate (count + 1 - length shown) '0' ++ shown) ++ ['.' | alwaysPoint && count == 0]
  where
    count = maybe (max 1 (length digits - power)) (max 0) places
    shown = show (roundedPrefix (power + count) digits)

-- | Puts a point before the last so many digits, if that is any.
withPoint :: Int -> String -> String
withPoint 0 digits = digits
withPoint count digits = case splitAt (length digits - count) digits of (whole, part) -> whole ++ '.' : part

general :: Bool -> Maybe Int -> [Int] -> Int -> String
general alwaysPoint places digits power
  | power < 0 || power > 7 = scientific places digits power
  | otherwise = fixed alwaysPoint places digits power

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places x rest = showDecimal (scientific places) x rest
showFFloat places x rest = showDecimal (fixed False places) x rest
showGFloat places x rest = showDecimal (general False places) x rest
showFFloatAlt places x rest = showDecimal (fixed True places) x rest
showGFloatAlt places x rest = showDecimal (general True places) x rest

showFloat :: RealFloat a => a -> ShowS
showFloat x rest = showGFloat Nothing x rest

showHFloat :: RealFloat a => a -> ShowS
showHFloat x rest
  | isNaN x = "NaN" ++ rest
  | x < 0 || isNegativeZero x = '-' : showHFloat (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | x == 0 = "0x0p+0" ++ rest
  | otherwise = "0x1" ++ ['.' | not (null fraction)] ++ fraction ++ 'p' : shows (exponent x - 1) rest
  where
    padding = (1 - floatDigits x) `mod` 4
    fraction = dropWhileEnd (== '0') (drop 1 (showHex (fst (decodeFloat x) * 2 ^ padding) []))

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned text = readParen False signed text
  where
    signed start = whole start ++ [(negate x, rest) | digits <- token "-" start, (x, rest) <- whole digits]
    whole start = [(x, rest) | (lexeme, rest) <- lex start, (x, []) <- unsigned lexeme]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid valueOf text = case span isValid text of
  ([], _) -> []
  (digits, rest) -> [(foldl' (\n c -> n * base + fromIntegral (valueOf c)) 0 digits, rest)]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec text = readInt 10 isDigit digitToInt text
readOct text = readInt 8 isOctDigit digitToInt text
readHex text = readInt 16 isHexDigit digitToInt text

readFloat :: RealFrac a => ReadS a
readFloat text = case scanNumeral (skipSpaces text) of
  Scanned (Whole n) rest -> [(fromInteger n, rest)]
  Scanned (Scientific digits power) rest -> [(fromRational (fromInteger digits * 10 ^^ power), rest)]
  NoScan -> []

lexDigits :: ReadS String
lexDigits text = [found | found@(_ : _, _) <- [span isDigit text]]

fromRat :: RealFloat a => Rational -> a
fromRat x = fromRational x
