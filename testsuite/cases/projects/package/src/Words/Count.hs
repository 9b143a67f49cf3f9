module Words.Count (Tally (..), tally) where

import qualified Data.Set as Set
import Words.Split

data Tally = Tally {total :: Int, distinct :: Int}

tally :: String -> Tally
tally text = Tally {..}
  where
    total = length (split text)
    distinct = Set.size (Set.fromList (split text))
