module DoBlockIsNoAction where

size :: Int
size = do { print 1; print 2 } -- error: type/mismatch
