-- The annotated program of Gustavsson's paper III. Every binding that it marks once is once here.
module Main (main) where

import Prelude hiding (any, foldr, map, or)

substring :: [Int] -> [Int] -> Bool
substring xs ys =                                 -- expect substring once
  let p = isPrefixOf xs                           -- expect p many
      ts = tails ys                               -- expect ts once
  in any p ts

any :: (a -> Bool) -> [a] -> Bool
any p xs = let bs = map p xs in or bs             -- expect any once, bs once

map :: (a -> b) -> [a] -> [b]
map f xs = case xs of                             -- expect map many
  [] -> []
  y : ys ->
    let z = f y                                   -- expect z once
        zs = map f ys                             -- expect zs once
    in z : zs

or :: [Bool] -> Bool
or bs = foldr orbin false bs                      -- expect or once

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr f z xs = case xs of
  [] -> z
  y : ys -> let r = foldr f z ys in f y r         -- expect r once

orbin :: Bool -> Bool -> Bool
orbin a b = if a then True else b                 -- expect orbin many

false :: Bool
false = False                                     -- expect false once

isPrefixOf :: [Int] -> [Int] -> Bool
isPrefixOf xs ys = case xs of
  [] -> True
  z : zs -> case ys of
    [] -> False
    w : ws -> if z == w then isPrefixOf zs ws else False

tails :: [a] -> [[a]]
tails xs = case xs of
  [] ->
    let empty1 = []                               -- expect empty1 once
        empty2 = []                               -- expect empty2 once
    in empty1 : empty2
  _ : ys -> let yss = tails ys in xs : yss        -- expect yss once

from :: Int -> [Int]
from n =
  let n2 = n + 1                                  -- expect n2 many
      ns = from n2                                -- expect ns many
  in n : ns

fromto :: Int -> Int -> [Int]
fromto n m =
  if n > m then [] else
    let n2 = n + 1                                -- expect n2 many
        ns = fromto n2 m                          -- expect ns many
    in n : ns

main :: IO ()
main = print (substring (fromto 10 20) (from 1))
