-- Zantema's problem: rewrite 0011 to 111000, leftmost first, until no 0011 is left.
module Main (main) where

import System.Environment (getArgs)

data Bit = O | I

rewrite :: [Bit] -> Maybe [Bit]
rewrite (O : O : I : I : rest) = Just (I : I : I : O : O : O : rest)
rewrite (bit : rest) = fmap (bit :) (rewrite rest)
rewrite [] = Nothing

derivation :: [Bit] -> [[Bit]]
derivation word = word : maybe [] derivation (rewrite word)

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 100
  let lengths = map length (derivation (replicate size O ++ [I, I]))
  print (length lengths, last lengths)
