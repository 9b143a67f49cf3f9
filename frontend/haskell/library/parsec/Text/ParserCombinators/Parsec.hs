-- | The interface of Parsec 2, whose parsers read lists.
module Text.ParserCombinators.Parsec (module Text.ParserCombinators.Parsec, module Exported) where

import qualified Text.Parsec as Parsec
import Text.Parsec.Char as Exported hiding (crlf, endOfLine)
import Text.Parsec.Combinator as Exported hiding (parserTrace, parserTraced)
import Text.Parsec.Error as Exported (ParseError, errorPos)
import Text.Parsec.Pos as Exported hiding (initialPos, newPos, updatePosChar, updatePosString)
import Text.Parsec.Prim as Exported
  ( State (..), getInput, getParserState, getPosition, getState, label, labels, many, parse, parseTest, setInput
  , setParserState, setPosition, setState, skipMany, token, tokenPrim, tokenPrimEx, tokens, unexpected, updateState
  , (<?>), (<|>)
  )
import Text.Parsec.String as Exported

type CharParser st = GenParser Char st

pzero :: GenParser tok st a
pzero = Parsec.parserZero

try :: GenParser tok st a -> GenParser tok st a
try p = Parsec.try p

runParser :: GenParser tok st a -> st -> SourceName -> [tok] -> Either ParseError a
runParser p user name input = Parsec.runParser p user name input
