{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Turning text into values.
module Thunkwise.Read
  ( ReadS, ReadPrec (..), Read (..), reads, read, readEither, readParen, lex
  , token, punctuation, readListWith, readsNullary, readsUnary, readsIntegral
  ) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Double ()
import Thunkwise.Exception
import Thunkwise.Float ()
import Thunkwise.Floating
import Thunkwise.Lex
import Thunkwise.List
import Thunkwise.Numbers
import Thunkwise.Prim
import Thunkwise.Show
import Thunkwise.Word

type ReadS a = String -> [(a, String)]

-- | Its instances are in "Text.ParserCombinators.ReadPrec".
newtype ReadPrec a = ReadPrec {runReadPrec :: Int -> ReadS a}

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]

  readsPrec precedence text = runReadPrec readPrec precedence text
  readList text = readListWith reads text
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (\_ text -> readList text)

reads :: Read a => ReadS a
reads text = readsPrec 0 text

read :: Read a => String -> a
read text = case readEither text of
  Left message -> error message
  Right x -> x

readEither :: Read a => String -> Either String a
readEither text = case [x | (x, rest) <- readsPrec 0 text, null (skipSpaces rest)] of
  [] -> Left "Prelude.read: no parse"
  [x] -> Right x
  _ -> Left "Prelude.read: ambiguous parse"

-- | The text after the next lexeme, if that is the one wanted.
token :: String -> String -> [String]
token wanted text = [rest | (lexeme, rest) <- lex text, equalString lexeme wanted]

-- | 'token' for a bracket or a comma, which needs no lexer.
punctuation :: Char -> String -> [String]
punctuation wanted text = case skipSpaces text of
  c : rest | c == wanted -> [rest]
  _ -> []

readParen :: Bool -> ReadS a -> ReadS a
readParen required parser text = if required then enclosed else parser text ++ enclosed
  where
    enclosed =
      [ (x, rest)
      | inside <- punctuation '(' text, (x, closing) <- readParen False parser inside, rest <- punctuation ')' closing
      ]

readListWith :: ReadS a -> ReadS [a]
readListWith element text = readParen False list text
  where
    list opening = [found | inside <- punctuation '[' opening, found <- end [] inside ++ item [] inside]
    end seen closing = [(reverse seen, rest) | rest <- punctuation ']' closing]
    item seen start = [found | (x, rest) <- element start, found <- next (x : seen) rest]
    next seen after = case skipSpaces after of
      ',' : rest -> item seen rest
      other -> end seen other

-- | One of some constructors without fields.
readsNullary :: [(String, a)] -> ReadS a
readsNullary constructors text =
  readParen False (\start -> [(x, rest) | (name, rest) <- lex start, Just x <- [lookup name constructors]]) text

-- | A constructor applied to one field.
readsUnary :: Read a => String -> (a -> b) -> Int -> ReadS b
readsUnary name make precedence text =
  readParen (precedence > 10) (\start -> [(make x, rest) | field <- token name start, (x, rest) <- readsPrec 11 field]) text

-- | A number, perhaps negative or in parentheses. As in GHC, a minus is accepted at any precedence.
readsSigned :: Num a => (String -> Scan a) -> ReadS a
readsSigned unsigned text = case skipSpaces text of
  '(' : inside -> [(x, rest) | (x, closing) <- readsSigned unsigned inside, rest <- punctuation ')' closing]
  '-' : digits -> case unsigned (skipSpaces digits) of
    Scanned x rest -> [(negate x, rest)]
    NoScan -> []
  digits -> case unsigned digits of
    Scanned x rest -> [(x, rest)]
    NoScan -> []

readsIntegral :: Num a => Int -> ReadS a
readsIntegral _ text = [(fromInteger n, rest) | (n, rest) <- readsSigned scanWhole text]

scanFloating :: RealFloat a => String -> Scan a
scanFloating text = case scanNumeral text of
  Scanned numeral rest -> Scanned (numeralValue numeral) rest
  NoScan -> case lex text of
    [("NaN", rest)] -> Scanned (0 / 0) rest
    [("Infinity", rest)] -> Scanned (1 / 0) rest
    _ -> NoScan

-- | An exponent far out of range gives infinity or zero without computing the power.
numeralValue :: RealFloat a => Numeral -> a
numeralValue (Whole n) = fromRational (n :% 1)
numeralValue (Scientific digits power)
  | digits == 0 || power + toInteger (length (show digits)) < negate 5000 = 0
  | power > 5000 = 1 / 0
  | power < 0 = fromRational (digits % 10 ^ negate power)
  | otherwise = fromRational ((digits * 10 ^ power) :% 1)

instance Read Int where
  readsPrec precedence text = readsIntegral precedence text

instance Read Integer where
  readsPrec _ text = readsSigned scanWhole text

instance Read Word where
  readsPrec precedence text = readsIntegral precedence text

instance Read Float where
  readsPrec _ text = readsSigned scanFloating text

instance Read Double where
  readsPrec _ text = readsSigned scanFloating text

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec precedence text = readParen (precedence > 7) fraction text
    where
      fraction start =
        [(n % d, rest) | (n, sign) <- readsPrec 8 start, below <- token "%" sign, (d, rest) <- readsPrec 8 below]

instance Read Char where
  readsPrec _ text = readParen False (\start -> consumed (scanCharLiteral (skipSpaces start))) text
  readList text =
    readParen False (\start -> consumed (scanStringLiteral (skipSpaces start))) text ++ readListWith reads text

instance Read a => Read [a] where
  readsPrec _ text = readList text

instance Read () where
  readsPrec _ text = readParen True (\inside -> [((), inside)]) text

instance Read Bool where
  readsPrec _ text = readsNullary [("False", False), ("True", True)] text

instance Read Ordering where
  readsPrec _ text = readsNullary [("LT", LT), ("EQ", EQ), ("GT", GT)] text

instance Read a => Read (Maybe a) where
  readsPrec precedence text = readsNullary [("Nothing", Nothing)] text ++ readsUnary "Just" Just precedence text

instance (Read a, Read b) => Read (Either a b) where
  readsPrec precedence text = readsUnary "Left" Left precedence text ++ readsUnary "Right" Right precedence text
