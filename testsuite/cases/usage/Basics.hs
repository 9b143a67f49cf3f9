-- A comment `expect NAME VERDICT` concerns the binding of that name on its line. Beside `never`,
-- `once` and `many`, `drags` and `drag-free` tell the two kinds of `once` apart.
module Main (main) where

passed :: Int
passed =
  let x = 1 + 2 in                        -- expect x drag-free
  let y = (\z -> z) x in y + y            -- expect y many, z once

captured :: Int
captured =
  let x = 1 + 2                           -- expect x many
      f = \y -> x + y                     -- expect f many, y once
  in f 1 + f 2

dragging :: Int
dragging = let x = 1 + 2 in x + (\y -> 3) x       -- expect x drags, y never

wrapped :: Int
wrapped =
  let x = 1 + 2                           -- expect x drag-free
      y = id x                            -- expect y many
      z = 3 + 4                           -- expect z drags
      w = 5 + 6                           -- expect w drags
  in y + y + z + const 3 z + w + (Just 1 `asTypeOf` Just w `seq` 0)

fromto :: Int -> Int -> [Int]
fromto n m
  | n > m = []
  | otherwise = item : rest
  where
    item = n * 1                          -- expect item many
    rest = fromto (n + 1) m               -- expect rest once

square :: Int -> Int
square x = x * x                          -- expect x many

squares :: Int
squares =
  let inner = fromto 1 100                -- expect inner once
  in sum (map square inner)

apply :: (a -> b) -> a -> b
apply f x = f x

polymorphic :: Int
polymorphic =
  let a = 1 + 2                           -- expect a once
      b = 3 + 4                           -- expect b many
      c = 5 + 6                           -- expect c once
      d = 7 + 8                           -- expect d many
      e = 9 + 1                           -- expect e once
      g = 2 + 3                           -- expect g many
  in apply negate a + apply square b + sum (map negate [c]) + sum (map square [d])
       + call negate e + call square g
  where
    call f x = f x

unused :: Int -> Int
unused n = n + n                          -- expect unused never, n many

main :: IO ()
main = print [passed, captured, dragging, wrapped, squares, polymorphic]
