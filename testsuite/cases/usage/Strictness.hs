{-# LANGUAGE BangPatterns #-}
-- `seq`, bang patterns and strict fields are demands.
module Main (main) where

data Strict = Strict !Int

forced :: Int
forced = let x = 1 + 2 :: Int in x `seq` 0                -- expect x once

forcedAndUsed :: Int
forcedAndUsed = let x = 1 + 2 in (x `seq` 0) + x          -- expect x many

forcedThenUsed :: Int
forcedThenUsed = let x = 1 + 2 in x `seq` x + 1           -- expect x many

ignore :: Int -> Int
ignore !_ = 0

banged :: Int
banged = let x = 1 + 2 in ignore x + x                    -- expect x many

stored :: Int
stored = let x = 1 + 2 in (case Strict x of Strict _ -> 0) + x       -- expect x many

lazy :: Int
lazy = let x = 1 + 2 in (case Just x of Just _ -> 0) + x             -- expect x drags

main :: IO ()
main = print [forced, forcedAndUsed, forcedThenUsed, banged, stored, lazy]
