{-# LANGUAGE FlexibleContexts #-}

-- | Haskell's literals, for "Text.Parsec.Token". None skips the space after it.
module Thunkwise.Parsec.Literal
  ( character, quotedString, wholeNumber, fractionalNumber, anyNumber, sign, base10, base16, base8
  ) where

import Data.Char (digitToInt)
import Data.List (foldl', sortOn)
import Data.Maybe (catMaybes)
import Text.Parsec
import Thunkwise.Char (controlNames)

character :: Stream s m Char => ParsecT s u m Char
character = between (char '\'') (char '\'' <?> "end of character") inside
  where inside = plain '\'' <|> (char '\\' *> escape) <?> "literal character"

quotedString :: Stream s m Char => ParsecT s u m String
quotedString = catMaybes <$> between (char '"') (char '"' <?> "end of string") (many part) <?> "literal string"
  where
    part = Just <$> plain '"' <|> (char '\\' *> escaped) <?> "string character"
    escaped = Nothing <$ gap <|> Nothing <$ char '&' <|> Just <$> escape
    gap = many1 space *> (char '\\' <?> "end of string gap")

plain :: Stream s m Char => Char -> ParsecT s u m Char
plain quote = satisfy (\c -> c /= quote && c /= '\\' && c > '\026')

escape :: Stream s m Char => ParsecT s u m Char
escape = single <|> numeric <|> named <|> control <?> "escape code"
  where
    single = choice [meaning <$ char c | (c, meaning) <- zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'"]
    numeric = do
      code <- base10 <|> (char 'o' *> digits 8 octDigit) <|> (char 'x' *> digits 16 hexDigit)
      if code > 0x10ffff then fail "invalid escape sequence" else return (toEnum (fromInteger code))
    named = choice [try (meaning <$ string name) | (name, meaning) <- longestFirst]
    longestFirst = sortOn (negate . length . fst) (zip controlNames ['\0' ..] ++ [("DEL", '\DEL')])
    control = char '^' *> fmap (\c -> toEnum (fromEnum c - fromEnum '@')) upper

digits :: Stream s m Char => Integer -> ParsecT s u m Char -> ParsecT s u m Integer
digits base one = foldl' (\value c -> value * base + toInteger (digitToInt c)) 0 <$> many1 one

base10, base16, base8, wholeNumber :: Stream s m Char => ParsecT s u m Integer
base10 = digits 10 digit
base16 = oneOf "xX" *> digits 16 hexDigit
base8 = oneOf "oO" *> digits 8 octDigit
wholeNumber = (char '0' *> (base16 <|> base8 <|> base10 <|> return 0) <?> "") <|> base10

sign :: Stream s m Char => ParsecT s u m (Integer -> Integer)
sign = negate <$ char '-' <|> id <$ char '+' <|> return id

fractionalNumber :: Stream s m Char => ParsecT s u m Double
fractionalNumber = base10 >>= afterWhole

-- | A fraction, an exponent or both.
afterWhole :: Stream s m Char => Integer -> ParsecT s u m Double
afterWhole whole = fmap (\rest -> read (shows whole rest)) ((++) <$> fraction <*> option "" power <|> power)
  where
    fraction = (:) <$> char '.' <*> (many1 digit <?> "fraction") <?> "fraction"
    power = (:) <$> oneOf "eE" <*> ((++) <$> option "" (pure <$> oneOf "+-") <*> magnitude) <?> "exponent"
    magnitude = show <$> base10 <?> "exponent"

anyNumber :: Stream s m Char => ParsecT s u m (Either Integer Double)
anyNumber = (char '0' *> afterZero) <|> decimal
  where
    afterZero = Left <$> (base16 <|> base8) <|> decimal <|> Right <$> afterWhole 0 <|> return (Left 0)
    decimal = base10 >>= \whole -> option (Left whole) (Right <$> afterWhole whole)
