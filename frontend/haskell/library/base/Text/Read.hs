-- | Turning text into values.
module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, module Text.ParserCombinators.ReadPrec
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault, readEither, readMaybe
  ) where

import Text.ParserCombinators.ReadPrec
import Thunkwise.Char (isDigit)
import Thunkwise.Lex (consumed, isNameStart, scanCharLiteral, scanStringLiteral)
import Thunkwise.Read

readMaybe :: Read a => String -> Maybe a
readMaybe text = case readEither text of
  Left _ -> Nothing
  Right x -> Just x

readListDefault :: Read a => ReadS [a]
readListDefault text = readListWith reads text

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = ReadPrec (\_ -> readListDefault)

parens :: ReadPrec a -> ReadPrec a
parens (ReadPrec parser) = ReadPrec (\context text -> parser context text ++ readParen True (parser minPrec) text)

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

-- | A number's literal as it was written.
newtype Number = MkNumber String
  deriving (Eq, Show)

lexP :: ReadPrec Lexeme
lexP = ReadPrec (\_ text -> [(classify lexeme, rest) | (lexeme, rest) <- lex text])

classify :: String -> Lexeme
classify [] = EOF
classify lexeme@(first : _)
  | [(c, _)] <- consumed (scanCharLiteral lexeme) = Char c
  | [(string, _)] <- consumed (scanStringLiteral lexeme) = String string
  | isDigit first = Number (MkNumber lexeme)
  | isNameStart first = Ident lexeme
  | lexeme `elem` words ", ; ( ) [ ] { } ` .. :: = \\ | <- -> @ ~ =>" = Punc lexeme
  | otherwise = Symbol lexeme
