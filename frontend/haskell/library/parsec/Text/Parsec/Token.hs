{-# LANGUAGE FlexibleContexts, RankNTypes #-}

-- | Parsers of a language's lexemes, each of which skips the space and comments after it.
module Text.Parsec.Token (LanguageDef, GenLanguageDef (..), TokenParser, GenTokenParser (..), makeTokenParser) where

import Data.Char (isAlpha, isSpace, toLower, toUpper)
import Data.Functor.Identity (Identity)
import Data.List (nub)
import Text.Parsec
import Thunkwise.Parsec.Literal

type LanguageDef st = GenLanguageDef String st Identity

data GenLanguageDef s u m = LanguageDef
  { commentStart, commentEnd, commentLine :: String
  , nestedComments :: Bool
  , identStart, identLetter, opStart, opLetter :: ParsecT s u m Char
  , reservedNames, reservedOpNames :: [String]
  , caseSensitive :: Bool
  }

type TokenParser st = GenTokenParser String st Identity

data GenTokenParser s u m = TokenParser
  { identifier :: ParsecT s u m String
  , reserved :: String -> ParsecT s u m ()
  , operator :: ParsecT s u m String
  , reservedOp :: String -> ParsecT s u m ()
  , charLiteral :: ParsecT s u m Char
  , stringLiteral :: ParsecT s u m String
  , natural, integer :: ParsecT s u m Integer
  , float :: ParsecT s u m Double
  , naturalOrFloat :: ParsecT s u m (Either Integer Double)
  , decimal, hexadecimal, octal :: ParsecT s u m Integer
  , symbol :: String -> ParsecT s u m String
  , lexeme :: forall a. ParsecT s u m a -> ParsecT s u m a
  , whiteSpace :: ParsecT s u m ()
  , parens, braces, angles, brackets, squares :: forall a. ParsecT s u m a -> ParsecT s u m a
  , semi, comma, colon, dot :: ParsecT s u m String
  , semiSep, semiSep1, commaSep, commaSep1 :: forall a. ParsecT s u m a -> ParsecT s u m [a]
  }

makeTokenParser :: Stream s m Char => GenLanguageDef s u m -> GenTokenParser s u m
makeTokenParser language = TokenParser
  { identifier = unreserved "identifier" "reserved word " isKeyword (identStart language) (identLetter language)
  , reserved = \name -> exactly name (spelled name) (identLetter language)
  , operator =
      unreserved "operator" "reserved operator " (`elem` reservedOpNames language) (opStart language) (opLetter language)
  , reservedOp = \name -> exactly name (string name) (opLetter language)
  , charLiteral = character <* skip <?> "character"
  , stringLiteral = quotedString <* skip
  , natural = wholeNumber <* skip <?> "natural"
  , integer = (sign <* skip) <*> wholeNumber <* skip <?> "integer"
  , float = fractionalNumber <* skip <?> "float"
  , naturalOrFloat = anyNumber <* skip <?> "number"
  , decimal = base10, hexadecimal = base16, octal = base8
  , symbol = mark, lexeme = (<* skip), whiteSpace = skip
  , parens = between (mark "(") (mark ")"), braces = between (mark "{") (mark "}")
  , angles = between (mark "<") (mark ">")
  , brackets = between (mark "[") (mark "]"), squares = between (mark "[") (mark "]")
  , semi = mark ";", comma = mark ",", colon = mark ":", dot = mark "."
  , semiSep = (`sepBy` mark ";"), semiSep1 = (`sepBy1` mark ";")
  , commaSep = (`sepBy` mark ","), commaSep1 = (`sepBy1` mark ",")
  }
  where
    skip = spaceAndComments language
    mark text = string text <* skip
    folded name = if caseSensitive language then name else map toLower name
    isKeyword name = folded name `elem` map folded (reservedNames language)
    spelled name
      | caseSensitive language = string name
      | otherwise = name <$ mapM_ (\c -> eitherCase c <?> show name) name
    eitherCase c = if isAlpha c then char (toLower c) <|> char (toUpper c) else char c
    exactly name text more = try (text *> (notFollowedBy more <?> "end of " ++ show name)) <* skip
    unreserved kind complaint isReserved start more = (<* skip) . try $ do
      name <- (:) <$> start <*> many more <?> kind
      if isReserved name then unexpected (complaint ++ show name) else return name

spaceAndComments :: Stream s m Char => GenLanguageDef s u m -> ParsecT s u m ()
spaceAndComments language = skipMany (foldr1 (<|>) kinds <?> "")
  where
    (open, close) = (commentStart language, commentEnd language)
    kinds = skipMany1 (satisfy isSpace) : [line | not (null (commentLine language))] ++ [block | not (null open)]
    line = try (string (commentLine language)) *> skipMany (satisfy (/= '\n'))
    block = try (string open) *> rest
    rest = choice ((() <$ try (string close)) : map (>> rest) inside) <?> "end of comment"
    inside = [block | nestedComments language] ++ [skipMany1 (noneOf marks), () <$ oneOf marks]
    marks = nub (close ++ open)
