module NoShowInstance where

data Colour = Red | Green

shown :: String
shown = show Red -- error: type/missing-instance
