module Odd where

import {-# SOURCE #-} Even -- error: unsupported/feature

isOdd :: Int -> Bool
isOdd 0 = False
isOdd n = isEven (n - 1)
