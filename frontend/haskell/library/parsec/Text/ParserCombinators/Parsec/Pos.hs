-- | The name that "Text.Parsec.Pos" has in Parsec 2.
module Text.ParserCombinators.Parsec.Pos (module Exported) where

import Text.Parsec.Pos as Exported
