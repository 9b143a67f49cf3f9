-- | "Text.Parsec.Error" as it is in Parsec 2.
module Text.ParserCombinators.Parsec.Error (module Text.Parsec.Error, messageCompare, messageEq) where

import Text.Parsec.Error

messageCompare :: Message -> Message -> Ordering
messageCompare a b = compare a b

messageEq :: Message -> Message -> Bool
messageEq a b = a == b
