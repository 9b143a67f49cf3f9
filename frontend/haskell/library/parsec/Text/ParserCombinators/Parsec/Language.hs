-- | The name that "Text.Parsec.Language" has in Parsec 2.
module Text.ParserCombinators.Parsec.Language (module Exported) where

import Text.Parsec.Language as Exported
import Text.Parsec.Token as Exported (GenLanguageDef (..))
