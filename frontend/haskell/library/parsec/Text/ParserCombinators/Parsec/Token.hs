-- | The name that "Text.Parsec.Token" has in Parsec 2.
module Text.ParserCombinators.Parsec.Token (module Exported) where

import Text.Parsec.Token as Exported
