module UnclosedString where

name :: String
name = "open -- error: syntax/lexical
