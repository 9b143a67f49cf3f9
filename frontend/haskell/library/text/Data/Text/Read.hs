-- | Reading numbers from the start of a text.
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Bifunctor (first)
import Data.Char (digitToInt, isDigit, isHexDigit, toLower)
import Data.Text (Text)
import qualified Data.Text as Text

type Reader a = Text -> Either String (a, Text)

digitsIn :: Num a => a -> String -> (Char -> Bool) -> Reader a
digitsIn base kind isInBase t = case Text.span isInBase t of
  (digits, rest)
    | Text.null digits -> Left ("input does not start with a " ++ kind)
    | otherwise -> Right (Text.foldl' (\value c -> value * base + fromIntegral (digitToInt c)) 0 digits, rest)

decimal, hexadecimal :: Integral a => Reader a
decimal t = digitsIn 10 "digit" isDigit t
hexadecimal t = digitsIn 16 "hexadecimal digit" isHexDigit (if hasMarker then Text.drop 2 t else t)
  where hasMarker = map toLower (Text.unpack (Text.take 2 t)) == "0x"

signed :: Num a => Reader a -> Reader a
signed unsigned t = case Text.uncons t of
  Just ('-', rest) -> fmap (first negate) (unsigned rest)
  Just ('+', rest) -> unsigned rest
  _ -> unsigned t

rational :: Fractional a => Reader a
rational t = signed (\digits -> fmap (first fromRational . scaled . withFraction) (decimal digits)) t

withFraction :: (Integer, Text) -> (Rational, Text)
withFraction (whole, t)
  | Just ('.', digits) <- Text.uncons t, Right (part, rest) <- decimal digits =
      (fromInteger whole + fromInteger part / 10 ^ (Text.length digits - Text.length rest), rest)
  | otherwise = (fromInteger whole, t)

scaled :: (Rational, Text) -> (Rational, Text)
scaled (value, t)
  | Just (e, digits) <- Text.uncons t, toLower e == 'e', Right (power, rest) <- signed decimal digits =
      (value * 10 ^^ (power :: Int), rest)
  | otherwise = (value, t)

double :: Reader Double
double t = rational t
