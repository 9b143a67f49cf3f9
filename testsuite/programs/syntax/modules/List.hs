-- It hides the bundled module of the same name.
module List (sort) where

import qualified Data.List

sort :: Ord a => [a] -> [a]
sort = reverse . Data.List.sort
