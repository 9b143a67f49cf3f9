module UnknownType where

size :: Size -- error: scope
size = undefined
