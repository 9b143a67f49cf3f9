module UnknownConstructor where

empty :: Maybe Int
empty = None -- error: scope/not-in-scope
