module SignatureWithoutBinding where

size :: Int -- error: 
