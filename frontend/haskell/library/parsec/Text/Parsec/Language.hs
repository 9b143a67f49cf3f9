-- | Descriptions of some languages' lexemes.
module Text.Parsec.Language
  ( emptyDef, haskellStyle, javaStyle, haskellDef, haskell, mondrianDef, mondrian, LanguageDef, GenLanguageDef
  ) where

import Text.Parsec
import Text.Parsec.Token

emptyDef, haskellStyle, javaStyle, haskellDef, mondrianDef :: LanguageDef st
emptyDef = LanguageDef
  { commentStart = "", commentEnd = "", commentLine = "", nestedComments = True
  , identStart = letter <|> char '_', identLetter = alphaNum <|> oneOf "_'"
  , opStart = symbolic, opLetter = symbolic, reservedNames = [], reservedOpNames = [], caseSensitive = True
  }
  where symbolic = oneOf ":!#$%&*+./<=>?@\\^|-~"
haskellStyle = emptyDef {commentStart = "{-", commentEnd = "-}", commentLine = "--", identStart = letter}
javaStyle = haskellStyle {commentStart = "/*", commentEnd = "*/", commentLine = "//", caseSensitive = False}
haskellDef = haskellStyle
  { identLetter = identLetter haskellStyle <|> char '#'
  , reservedOpNames = words ":: .. = \\ | <- -> @ ~ =>"
  , reservedNames = words
      "as case class data default deriving do else export foreign forall hiding if import in infix infixl infixr \
      \instance let module newtype of primitive qualified then type where _ccall_ _casm_"
  }
mondrianDef = javaStyle
  {reservedNames = words "case class default extends import in let new of package", caseSensitive = True}

haskell, mondrian :: TokenParser st
haskell = makeTokenParser haskellDef
mondrian = makeTokenParser mondrianDef
