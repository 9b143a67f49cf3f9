-- A thunk that is used many times shares its value, but not what it consumed to compute it.
module Main (main) where

field :: Int
field =
  let inside = 1 + 2                      -- expect inside many
      consumed = 3 + 4 :: Int             -- expect consumed once
      pair = if consumed > 0 then (inside, 0 :: Int) else (0, 0)      -- expect pair many
  in fst pair + fst pair

closure :: Int
closure =
  let free = 1 + 2                        -- expect free many
      consumed = 3 + 4 :: Int             -- expect consumed once
      f = if consumed > 0 then (\y -> free + y) else id
  in f 1 + f 2

add :: Int -> Int -> Int
add a b = a + b

partial :: Int
partial =
  let first = 1 + 2                       -- expect first many
      second = 3 + 4                      -- expect second once
      g = add first
  in g second + g 2

section :: [Int]
section = let n = 1 + 2 in map (+ n) [1, 2]           -- expect n many

apart :: Int
apart =
  let left = 1 + 2                        -- expect left drags
      right = 3 + 4                       -- expect right drags
      pair = id (left, right)
  in fst pair + snd pair

copied :: Int
copied = let x = 1 + 2 in sum (replicate 2 x)         -- expect x many

nested :: Int
nested =
  let x = 1 + 2                           -- expect x many
      xss = [Just [x]]
  in sum (concat [xs | Just xs <- xss ++ xss])

main :: IO ()
main = print (field, closure, partial, section, apart, copied, nested)
