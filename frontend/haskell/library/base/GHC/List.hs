{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's list functions, at list types where the Prelude has 'Foldable'.
module GHC.List (module GHC.List, module Thunkwise.List, map, (++), uncons, scanl', iterate') where

import Data.List (iterate', scanl', uncons)
import Prelude (Bool, Eq, Num, Ord, String, map, (++))
import qualified Prelude
import Thunkwise.List hiding (emptyListError, lines, unlines, unwords, words)
import qualified Thunkwise.List as List

infix 4 `notElem`

sum, product :: Num a => [a] -> a
sum xs = Prelude.sum xs
product xs = Prelude.product xs

maximum, minimum :: Ord a => [a] -> a
maximum xs = Prelude.maximum xs
minimum xs = Prelude.minimum xs

notElem :: Eq a => a -> [a] -> Bool
notElem x xs = Prelude.notElem x xs

errorEmptyList :: String -> a
errorEmptyList function = List.emptyListError function
