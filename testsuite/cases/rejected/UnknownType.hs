module UnknownType where

size :: Size -- error: scope/not-in-scope
size = undefined
