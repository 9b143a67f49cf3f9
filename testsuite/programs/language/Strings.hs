{-# LANGUAGE OverloadedStrings #-}

import Data.String

newtype Name = Name String deriving (Eq, Show)

instance IsString Name where
  fromString = Name

greet :: Name -> String
greet "world" = "hello"
greet (Name other) = "hi " ++ other

main = do
  putStrLn (greet "world")
  putStrLn (greet "you")
  print ("a" ++ "b", ["x" :: Name])
