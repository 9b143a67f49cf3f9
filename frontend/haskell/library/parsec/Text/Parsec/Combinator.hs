-- | Parsers made of other parsers.
module Text.Parsec.Combinator (module Text.Parsec.Combinator, lookAhead) where

import Control.Monad (replicateM)
import Debug.Trace (trace)
import Text.Parsec.Prim

choice :: Stream s m t => [ParsecT s u m a] -> ParsecT s u m a
choice parsers = foldr (<|>) parserZero parsers

option :: Stream s m t => a -> ParsecT s u m a -> ParsecT s u m a
option fallback p = p <|> return fallback

optionMaybe :: Stream s m t => ParsecT s u m a -> ParsecT s u m (Maybe a)
optionMaybe p = option Nothing (fmap Just p)

optional, skipMany1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m ()
optional p = option () (() <$ p)
skipMany1 p = p *> skipMany p

between :: Stream s m t => ParsecT s u m open -> ParsecT s u m close -> ParsecT s u m a -> ParsecT s u m a
between open close p = open *> p <* close

many1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m [a]
many1 p = (:) <$> p <*> many p

count :: Stream s m t => Int -> ParsecT s u m a -> ParsecT s u m [a]
count n p = replicateM n p

sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1 ::
  Stream s m t => ParsecT s u m a -> ParsecT s u m sep -> ParsecT s u m [a]
sepBy p separator = option [] (sepBy1 p separator)
sepBy1 p separator = (:) <$> p <*> many (separator *> p)
endBy p separator = many (p <* separator)
endBy1 p separator = many1 (p <* separator)
sepEndBy p separator = option [] (sepEndBy1 p separator)
sepEndBy1 p separator = (:) <$> p <*> option [] (separator *> sepEndBy p separator)

chainl, chainr :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> a -> ParsecT s u m a
chainl p operator fallback = option fallback (chainl1 p operator)
chainr p operator fallback = option fallback (chainr1 p operator)

chainl1, chainr1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> ParsecT s u m a
chainl1 p operator = p >>= extend
  where extend x = option x (operator >>= \f -> p >>= \y -> extend (f x y))
chainr1 p operator = p >>= \x -> option x (operator >>= \f -> fmap (f x) (chainr1 p operator))

manyTill :: Stream s m t => ParsecT s u m a -> ParsecT s u m end -> ParsecT s u m [a]
manyTill p end = let items = ([] <$ end) <|> ((:) <$> p <*> items) in items

anyToken :: (Stream s m t, Show t) => ParsecT s u m t
anyToken = tokenPrim show (\pos _ _ -> pos) Just

eof :: (Stream s m t, Show t) => ParsecT s u m ()
eof = notFollowedBy anyToken <?> "end of input"

notFollowedBy :: (Stream s m t, Show a) => ParsecT s u m a -> ParsecT s u m ()
notFollowedBy p = try (option () (try p >>= unexpected . show))

-- | Writes the remaining input, if there is any, to standard error.
parserTrace :: (Show t, Stream s m t) => String -> ParsecT s u m ()
parserTrace name = lookAhead (many anyToken) >>= \rest ->
  if null rest then return () else trace (name ++ ": " ++ show rest) (return ())

parserTraced :: (Stream s m t, Show t) => String -> ParsecT s u m b -> ParsecT s u m b
parserTraced name p = parserTrace name *> (p <|> trace (name ++ " backtracked") (fail name))
