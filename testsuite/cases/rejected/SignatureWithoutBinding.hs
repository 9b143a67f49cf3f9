module SignatureWithoutBinding where

size :: Int -- error: scope/missing-binding
