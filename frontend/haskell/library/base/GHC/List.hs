{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's list functions, at list types where the Prelude has 'Foldable'.
module GHC.List (module Thunkwise.List, map, (++), uncons, scanl', iterate') where

import Data.List (iterate', scanl', uncons)
import Thunkwise.Basics (map, (++))
import Thunkwise.List hiding (emptyListError, lines, unlines, unwords, words)
