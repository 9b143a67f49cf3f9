-- Recursive values, constants at top level, and class dictionaries.
module Main (main) where

import Data.Function (fix)

knot :: Int
knot =
  let seed = 1 + 2                        -- expect seed many
      xs = seed : map (+ 1) xs            -- expect xs many
  in sum (take 3 xs)

fixed :: Int
fixed = let x = 1 + 2 in sum (take 3 (fix (x :)))             -- expect x many

cycled :: Int
cycled = let x = 1 + 2 in sum (take 3 (cycle [x]))            -- expect x many

looped :: Int
looped = go (3 :: Int)
  where
    step = 1 + 2                          -- expect step many
    end = 3 + 4                           -- expect end once
    go 0 = end
    go n = step + go (n - 1)

constant :: Int
constant = 1 + 2                          -- expect constant many

offset :: Int -> Int
offset n = n + constant

table :: [Int]
table = let entry = 1 + 2 in [entry]      -- expect entry many

shifted :: Int -> Int
shifted = let by = 3 + 4 in \n -> n + by  -- expect by many

class Scale a where
  scale :: a -> Int -> Int

instance Scale Bool where
  scale = let factor = 1 + 2 in \_ n -> n * factor            -- expect factor many

base :: Int
base = 5 + 6                              -- expect base many

overloaded :: Num a => a
overloaded = fromIntegral base

-- One constant, whatever type constructors it is used at.
sized :: f Int -> Int
sized = let size = 7 + 8 in \_ -> size    -- expect size many

main :: IO ()
main = do
  print [knot, fixed, cycled, looped, offset 1, offset 2, sum table, product table]
  print [shifted 1, shifted 2, scale True 1, scale False 2, overloaded, overloaded]
  print [sized (Just 1), sized [2]]
