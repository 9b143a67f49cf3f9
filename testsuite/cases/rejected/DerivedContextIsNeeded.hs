module DerivedContextIsNeeded where

data Box a = Box a
  deriving Show

shown :: String
shown = show (Box not) -- error: type/missing-instance
