-- Word statistics and Huffman coding of the standard input, repeated some number of times.
module Main (main) where

import Control.Monad (forM_)
import Data.Char (isAlpha, toLower)
import Data.List (insertBy, sortBy, sortOn)
import qualified Data.Map.Strict as Map
import Data.Ord (Down (..), comparing)
import System.Environment (getArgs)
import Text.Printf (printf)

data Tree a = Leaf a | Fork (Tree a) (Tree a)

data Bit = Zero | One deriving (Eq)

frequencies :: Ord a => [a] -> Map.Map a Int
frequencies xs = Map.fromListWith (+) [(x, 1) | x <- xs]

huffman :: Map.Map a Int -> Tree a
huffman counts = combine (sortBy (comparing fst) [(n, Leaf x) | (x, n) <- Map.toList counts])
  where
    combine [(_, tree)] = tree
    combine ((m, a) : (n, b) : rest) = combine (insertBy (comparing fst) (m + n, Fork a b) rest)
    combine [] = error "nothing to encode"

codes :: Ord a => Tree a -> Map.Map a [Bit]
codes (Leaf x) = Map.singleton x []
codes (Fork a b) = Map.map (Zero :) (codes a) <> Map.map (One :) (codes b)

encode :: Ord a => Tree a -> [a] -> [Bit]
encode tree = concatMap (table Map.!)
  where
    table = codes tree

decode :: Tree a -> [Bit] -> [a]
decode root = walk root
  where
    walk (Leaf x) bits = x : if null bits then [] else walk root bits
    walk (Fork a b) (bit : bits) = walk (if bit == Zero then a else b) bits
    walk _ [] = []

main :: IO ()
main = do
  args <- getArgs
  input <- getContents
  let size = case args of
        [arg] -> read arg
        _ -> 2
      text = concat (replicate size input)
      vocabulary = frequencies (words (map (\c -> if isAlpha c then toLower c else ' ') text))
      tree = huffman (frequencies text)
      bits = encode tree text
  forM_ (take 5 (sortOn (Down . snd) (Map.toList vocabulary))) $ \(word, count) ->
    printf "%-10s %5d\n" word count
  printf "%d characters, %.3f bits each\n" (length text) (fromIntegral (length bits) / fromIntegral (length text) :: Double)
  print (decode tree bits == text)
