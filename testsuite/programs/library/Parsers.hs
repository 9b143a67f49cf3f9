import Control.Monad.State
import qualified Data.Text as Text
import Partial
import Text.Parsec
import Text.Parsec.Expr
import Text.Parsec.Language
import Text.Parsec.String (Parser)
import qualified Text.Parsec.Token as Token
import qualified Text.ParserCombinators.Parsec as Old

lexer = Token.makeTokenParser haskellStyle {Token.reservedNames = ["let"], Token.reservedOpNames = ["="]}

expression :: Parser Integer
expression = buildExpressionParser rows (Token.parens lexer expression <|> Token.natural lexer) <?> "expression"
  where
    rows =
      [ [Prefix (negate <$ operator "-"), Postfix (succ <$ operator "!")], [Infix ((^) <$ operator "^") AssocRight]
      , [Infix ((+) <$ operator "+") AssocLeft, Infix ((-) <$ operator "-") AssocLeft, Infix (max <$ operator "|") AssocNone]
      ]
    operator = Token.reservedOp lexer

trial :: Show a => String -> Parser a -> [String] -> IO ()
trial name p inputs = table name [parse ((,) <$> p <*> getPosition) "in" input | input <- inputs]

main = do
  let inputs = ["", "a", "ab", "abc", "aa,a,", "a,b;", "b", "a\n\tb"]
  trial "choice" (string "abc" <|> string "aa") inputs
  trial "try" (try (string "abc") <|> string "aa" <?> "word") inputs
  trial "many" (many (char 'a') <* optional digit <* eof) inputs
  trial "sepBy" (sepBy (many1 letter) (char ',') <* eof) inputs
  trial "sepEndBy" (sepEndBy1 (oneOf "ab") (char ',')) inputs
  trial "endBy" (endBy letter (oneOf ",;")) inputs
  trial "manyTill" (manyTill anyChar (lookAhead (char 'b'))) inputs
  trial "notFollowedBy" (letter <* notFollowedBy (char 'b') <* spaces) inputs
  trial "count" (count 2 alphaNum <|> fail "two" <|> unexpected "end") inputs
  trial "chain" (chainr (pure <$> letter) ((\x y -> y ++ x) <$ char ',') "-") inputs
  trial "expression" (Token.whiteSpace lexer *> expression <* eof)
    ["1 + 2 ^ 3 ^ 2 - 4", " {- a {- b -} -} -(1) ! -- c", "1 | 2 | 3", "1 + 2 | 3", "(1", "1 +", "0x1F + 0o7", "{- x"]
  trial "names" (many (Token.identifier lexer <|> Token.operator lexer) <* eof) ["a b' ++", "x let", "x = y", "letter"]
  trial "numbers" (Token.commaSep lexer (Token.naturalOrFloat lexer) <* eof) ["0, 1.5, 2e3, 0.25e-1, 007", "1.", "1e", "x"]
  trial "signed" ((,) <$> Token.integer lexer <*> Token.float lexer) ["- 3 1.0", "+4 2", "z"]
  trial "literals" ((,) <$> Token.charLiteral lexer <*> Token.stringLiteral lexer)
    ["'a' \"b\\n\\SOH\\SO\\&H\\65\\x41\\^A\\  \\c\"", "'ab'", "'\\q'", "'a' \"open"]
  parseTest expression "1 + )"
  print (Old.runParser (Old.many (Old.digit >> Old.updateState (+ 1)) >> Old.getState) 0 "" "123x")
  print (parse (many1 digit) "" (Text.pack "42a"))
  print (runState (runParserT (many (letter >>= \c -> modify (c :))) () "" "abc") "")
  say (parse (letter *> digit) "" ('a' : '1' : undefined))
