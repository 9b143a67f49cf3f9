{-# LANGUAGE LambdaCase #-}

-- Parser combinators and a pretty printer for JSON, checked by a round trip.
module Main (main) where

import Control.Applicative
import Data.Char (isDigit, isSpace)
import Data.Functor (($>))
import System.Environment (getArgs)
import Text.PrettyPrint (Doc, (<+>))
import qualified Text.PrettyPrint as PP

data Json = Null | Bool Bool | Number Int | String String | Array [Json] | Object [(String, Json)]
  deriving (Eq, Show)

newtype Parser a = Parser {runParser :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap f (Parser p) = Parser $ \input -> do
    (x, rest) <- p input
    pure (f x, rest)

instance Applicative Parser where
  pure x = Parser $ \input -> Just (x, input)
  Parser pf <*> Parser px = Parser $ \input -> do
    (f, rest) <- pf input
    (x, rest') <- px rest
    pure (f x, rest')

instance Alternative Parser where
  empty = Parser (const Nothing)
  Parser p <|> Parser q = Parser $ \input -> p input <|> q input

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser $ \case
  c : rest | ok c -> Just (c, rest)
  _ -> Nothing

char :: Char -> Parser Char
char = satisfy . (==)

lexeme :: Parser a -> Parser a
lexeme p = p <* many (satisfy isSpace)

symbol :: String -> Parser String
symbol = lexeme . traverse char

listOf :: String -> String -> Parser a -> Parser [a]
listOf open close item = symbol open *> (items <|> pure []) <* symbol close
  where
    items = (:) <$> item <*> many (symbol "," *> item)

string :: Parser String
string = lexeme (char '"' *> many (escaped <|> satisfy (/= '"')) <* char '"')
  where
    escaped = char '\\' *> (char 'n' $> '\n' <|> satisfy (const True))

json :: Parser Json
json =
  Null <$ symbol "null"
    <|> Bool <$> (True <$ symbol "true" <|> False <$ symbol "false")
    <|> Number <$> lexeme ((char '-' $> negate <|> pure id) <*> (read <$> some (satisfy isDigit)))
    <|> String <$> string
    <|> Array <$> listOf "[" "]" json
    <|> Object <$> listOf "{" "}" ((,) <$> string <* symbol ":" <*> json)

pretty :: Json -> Doc
pretty = \case
  Null -> PP.text "null"
  Bool b -> PP.text (if b then "true" else "false")
  Number n -> PP.int n
  String s -> PP.text (show s)
  Array items -> PP.brackets (PP.fsep (PP.punctuate PP.comma (map pretty items)))
  Object fields -> PP.braces (PP.sep (PP.punctuate PP.comma (map field fields)))
  where
    field (key, value) = (PP.text (show key) <> PP.colon) <+> pretty value

class ToJson a where
  toJson :: a -> Json

instance ToJson Int where
  toJson = Number

instance ToJson a => ToJson [a] where
  toJson = Array . map toJson

instance ToJson a => ToJson (Maybe a) where
  toJson = maybe Null toJson

data Order = Order {number :: Int, customer :: String, paid :: Bool, amounts :: [Int], refund :: Maybe Int}

instance ToJson Order where
  toJson order =
    Object
      [ ("number", toJson (number order))
      , ("customer", String (customer order))
      , ("paid", Bool (paid order))
      , ("amounts", toJson (amounts order))
      , ("refund", toJson (refund order))
      ]

orders :: [Order]
orders = zipWith make [1 ..] (cycle ["Ada", "Grace \"Amazing\"", "Alonzo\nChurch"])
  where
    make n name =
      Order n name (odd n) [n * k `mod` 97 | k <- [1 .. n `mod` 7]] $
        if n `mod` 3 == 0 then Just (negate n) else Nothing

total :: Json -> Int
total (Number n) = n
total (Array items) = sum (map total items)
total (Object fields) = sum (map (total . snd) fields)
total _ = 0

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 20
      document = toJson (take size orders)
  print (pretty (toJson (take 3 orders)))
  case runParser json (PP.render (pretty document)) of
    Just (parsed, "") -> print (parsed == document, total parsed)
    _ -> putStrLn "no parse"
