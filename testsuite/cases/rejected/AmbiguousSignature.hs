module AmbiguousSignature where

size :: Show a => Int -- error: type/ambiguous
size = 1
