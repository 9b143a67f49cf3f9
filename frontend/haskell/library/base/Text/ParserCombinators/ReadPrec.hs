-- | Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)
import Thunkwise.Monad
import Thunkwise.Read (ReadPrec (..))

type Prec = Int

instance Functor ReadPrec where
  fmap f parser = parser >>= \x -> pure (f x)

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ text -> [(x, text)])
  left <*> right = left >>= \f -> fmap f right

instance Monad ReadPrec where
  ReadPrec parser >>= k = ReadPrec $ \context text ->
    [result | (x, rest) <- parser context text, result <- runReadPrec (k x) context rest]

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  left <|> right = left +++ right

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift parser = ReadPrec (\_ -> readP_to_S parser)

prec :: Prec -> ReadPrec a -> ReadPrec a
prec level (ReadPrec parser) = ReadPrec (\context text -> if context <= level then parser level text else [])

step :: ReadPrec a -> ReadPrec a
step (ReadPrec parser) = ReadPrec (\context -> parser (context + 1))

reset :: ReadPrec a -> ReadPrec a
reset (ReadPrec parser) = ReadPrec (\_ -> parser minPrec)

get :: ReadPrec Char
get = ReadPrec (\_ text -> [(c, cs) | c : cs <- [text]])

look :: ReadPrec String
look = ReadPrec (\_ text -> [(text, text)])

(+++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec left +++ ReadPrec right = ReadPrec (\context text -> left context text ++ right context text)

(<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec left <++ ReadPrec right = ReadPrec $ \context text -> case left context text of
  [] -> right context text
  results -> results

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

choice :: [ReadPrec a] -> ReadPrec a
choice parsers = foldr (+++) pfail parsers

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec parser) context = readS_to_P (parser context)

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (readP_to_S . parser)

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec parser) = parser

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec parser = ReadPrec parser
