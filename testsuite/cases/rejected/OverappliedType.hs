module OverappliedType where

number :: Int Char -- error: type/kind
number = undefined
