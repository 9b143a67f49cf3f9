{-# LANGUAGE NumericUnderscores, ImportQualifiedPost #-}

import Data.List qualified as List

default (Int, Float)

main = print (2 ^ 64, 1 / 3, List.sort [1_000, 2])
