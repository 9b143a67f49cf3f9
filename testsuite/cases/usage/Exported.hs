-- Unknown callers use each export, and every part of its results, many times.
module Exported (pair, adder, total, Counter (..)) where

pair :: Int -> (Int, Int)
pair n =                                  -- expect pair many
  let inside = n + 1                      -- expect inside many
      consumed = n + 2                    -- expect consumed once
  in (inside, consumed + hidden)

hidden :: Int
hidden = 1 + 2                            -- expect hidden many

adder :: Int -> Int -> Int
adder n = let m = n + 1 in \k -> k + m    -- expect m many, k once

total :: [Int] -> Int
total xs = let ys = map (+ 1) xs in sum ys        -- expect xs once, ys once

private :: Int
private = 0                               -- expect private never

newtype Counter = Counter Int

instance Show Counter where
  show (Counter n) = let text = show n in '#' : text          -- expect text many
