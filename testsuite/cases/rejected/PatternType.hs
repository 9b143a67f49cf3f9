module PatternType where

isYes :: Char -> Bool
isYes True = True -- error: type/mismatch
isYes _ = False
