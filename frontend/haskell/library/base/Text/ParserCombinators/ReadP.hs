{-# LANGUAGE RankNTypes #-}

-- | Parsers that try all their alternatives side by side, so that shorter parses come first.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1
  , skipSpaces, choice, count, between, option, optional, many, many1, skipMany, skipMany1
  , sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill, readP_to_S, readS_to_P
  ) where

import Control.Monad (MonadPlus, replicateM)
import Thunkwise.Char (isSpace)
import Thunkwise.Monad (Alternative (empty, (<|>)))

infixr 5 +++, <++

-- | What is left to do at one place in the input.
data Process r
  = Dead
  | Consume (Char -> Process r)
  | Peek (String -> Process r)
  | Yield r (Process r)
  | -- | The results of a 'ReadS', each with the input it leaves.
    Finished [(r, String)]

-- | Runs two processes on the same input.
alongside :: Process r -> Process r -> Process r
alongside (Consume f) (Consume g) = Consume (\c -> alongside (f c) (g c))
alongside (Yield x p) q = Yield x (alongside p q)
alongside p (Yield x q) = Yield x (alongside p q)
alongside Dead q = q
alongside p Dead = p
alongside (Finished results) q = Peek (\text -> Finished (results ++ run q text))
alongside p (Finished results) = Peek (\text -> Finished (run p text ++ results))
alongside (Peek f) (Peek g) = Peek (\text -> alongside (f text) (g text))
alongside (Peek f) q = Peek (\text -> alongside (f text) q)
alongside p (Peek g) = Peek (\text -> alongside p (g text))

run :: Process r -> ReadS r
run Dead _ = []
run (Consume _) [] = []
run (Consume f) (c : cs) = run (f c) cs
run (Peek f) text = run (f text) text
run (Yield x p) text = (x, text) : run p text
run (Finished results) _ = results

finished :: [(r, String)] -> Process r
finished [] = Dead
finished results = Finished results

newtype ReadP a = ReadP (forall r. (a -> Process r) -> Process r)

continue :: ReadP a -> (a -> Process r) -> Process r
continue (ReadP parser) next = parser next

instance Functor ReadP where
  fmap f parser = ReadP (\next -> continue parser (\x -> next (f x)))

instance Applicative ReadP where
  pure x = ReadP (\next -> next x)
  left <*> right = left >>= \f -> fmap f right

instance Monad ReadP where
  parser >>= k = ReadP (\next -> continue parser (\x -> continue (k x) next))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  left <|> right = left +++ right

instance MonadPlus ReadP

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser text = run (continue parser (\x -> Yield x Dead)) text

readS_to_P :: ReadS a -> ReadP a
readS_to_P parser =
  ReadP (\next -> Peek (\text -> finished [result | (x, rest) <- parser text, result <- run (next x) rest]))

get :: ReadP Char
get = ReadP Consume

look :: ReadP String
look = ReadP Peek

pfail :: ReadP a
pfail = ReadP (\_ -> Dead)

(+++) :: ReadP a -> ReadP a -> ReadP a
left +++ right = ReadP (\next -> alongside (continue left next) (continue right next))

-- | Tries the right parser only if the left one has no result.
(<++) :: ReadP a -> ReadP a -> ReadP a
left <++ right = look >>= \text -> probe 0 (continue left (\x -> Yield x Dead)) text
  where
    probe taken (Consume f) (c : cs) = (probe $! taken + 1) (f c) cs
    probe taken (Peek f) text = probe taken (f text) text
    probe taken (Yield x p) _ = skip taken >> resume (Yield x p)
    probe _ (Finished results) _ = resume (Finished results)
    probe _ _ _ = right

skip :: Int -> ReadP ()
skip 0 = pure ()
skip n = get >> skip (n - 1)

resume :: Process a -> ReadP a
resume Dead = pfail
resume (Consume f) = get >>= \c -> resume (f c)
resume (Peek f) = look >>= \text -> resume (f text)
resume (Yield x p) = pure x +++ resume p
resume (Finished results) = readS_to_P (const results)

-- | Also gives the text that the parser consumed.
gather :: ReadP a -> ReadP (String, a)
gather parser = record [] (continue parser (\x -> Yield x Dead))
  where
    record _ Dead = pfail
    record seen (Consume f) = get >>= \c -> record (c : seen) (f c)
    record seen (Peek f) = look >>= \text -> record seen (f text)
    record seen (Yield x p) = pure (reverse seen, x) +++ record seen p
    record _ (Finished _) = errorWithoutStackTrace "do not use readS_to_P in gather!"

eof :: ReadP ()
eof = look >>= \text -> if null text then pure () else pfail

satisfy :: (Char -> Bool) -> ReadP Char
satisfy accepts = ReadP (\next -> Consume (\c -> if accepts c then next c else Dead))

char :: Char -> ReadP Char
char wanted = satisfy (\c -> wanted == c)

string :: String -> ReadP String
string wanted = look >>= match wanted
  where
    match [] _ = pure wanted
    match (x : xs) (c : cs) | x == c = get >> match xs cs
    match _ _ = pfail

munch :: (Char -> Bool) -> ReadP String
munch accepts = look >>= collect
  where
    collect (c : cs) | accepts c = get >> fmap (c :) (collect cs)
    collect _ = pure []

munch1 :: (Char -> Bool) -> ReadP String
munch1 accepts = (:) <$> satisfy accepts <*> munch accepts

skipSpaces :: ReadP ()
skipSpaces = look >>= \text -> skip (length (takeWhile isSpace text))

choice :: [ReadP a] -> ReadP a
choice parsers = foldr (+++) pfail parsers

count :: Int -> ReadP a -> ReadP [a]
count n item = replicateM n item

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close item = open >> item >>= \x -> x <$ close

option :: a -> ReadP a -> ReadP a
option fallback item = item +++ pure fallback

optional :: ReadP a -> ReadP ()
optional item = option () (() <$ item)

many :: ReadP a -> ReadP [a]
many item = pure [] +++ many1 item

many1 :: ReadP a -> ReadP [a]
many1 item = (:) <$> item <*> many item

skipMany :: ReadP a -> ReadP ()
skipMany item = () <$ many item

skipMany1 :: ReadP a -> ReadP ()
skipMany1 item = item >> skipMany item

sepBy :: ReadP a -> ReadP separator -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)

sepBy1 :: ReadP a -> ReadP separator -> ReadP [a]
sepBy1 item separator = (:) <$> item <*> many (separator >> item)

endBy :: ReadP a -> ReadP separator -> ReadP [a]
endBy item separator = many (item <* separator)

endBy1 :: ReadP a -> ReadP separator -> ReadP [a]
endBy1 item separator = many1 (item <* separator)

chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr item operator fallback = option fallback (chainr1 item operator)

chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl item operator fallback = option fallback (chainl1 item operator)

chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 item operator = item >>= \x -> option x (operator >>= \f -> fmap (f x) (chainr1 item operator))

chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 item operator = item >>= extend
  where extend x = option x (operator >>= \f -> item >>= \y -> extend (f x y))

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = ([] <$ end) <++ ((:) <$> item <*> manyTill item end)
