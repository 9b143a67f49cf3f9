{-# LANGUAGE CPP #-}

import Data.List (sort)
import qualified Data.Map.Lazy as M
import qualified Data.Set as S
import Probe

#include "MapOperations.h"

main = do
  results
  laziness
  cases "fromDescListWith" (map (M.fromDescListWith (-) . reverse . sort) entries)
  atKeys "positions" (\k m -> (M.lookupIndex k m, M.take k m, M.drop k m, M.splitAt k m))
  atKeys "antitone" (\k m -> (M.takeWhileAntitone (< k) m, M.spanAntitone (< k) m))
  each "elemAt" (\m -> [(M.elemAt i m, M.deleteAt i m, M.updateAt (const keep) i m) | i <- [0, 7 .. M.size m - 1]])
  let big = scanl (\m x -> M.alter (maybe (Just x) keep) (x `rem` 90) m) M.empty (take 150 (randoms 1))
  print (all M.valid big)
  print (and [M.valid (f a b) | a <- take 20 big, b <- [last big], f <- [M.union, flip M.difference]])
  print (and [M.valid (M.fromList [(k, ()) | k <- [1 .. n]]) | n <- [0 .. 40 :: Int]])
