module DefaultingOff where

default ()

shown :: String
shown = show 1 -- error: type/ambiguous
