-- | Parsers of strings.
module Text.Parsec.String where

import Text.Parsec

type Parser = Parsec String ()

type GenParser tok st = Parsec [tok] st

parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile p path = fmap (parse p path) (readFile path)
