module NonAssociative where

chain :: Bool
chain = 1 == 2 == 3 -- error: syntax/fixity
