-- Lazy pattern bindings share one thunk; branches take the maximum, but a failed match adds up.
module Main (main) where

binding :: Int
binding =
  let source = id (1 + 2, 3 + 4)          -- expect source many
      (a, b) = source                     -- expect a once, b once
  in a + b

irrefutable :: (Int, Int) -> Int
irrefutable ~(a, b) = a + b

twins :: Int
twins =
  let x = 1 + 2                           -- expect x many
      (a, b) = (x, x)
  in a + b

whole :: Int
whole =
  let x = 1 + 2                           -- expect x many
      both@(a, _) = id (x, ())
  in a + fst both

branches :: Bool -> Int
branches c = let x = 1 + 2 in if c then x else x + 1          -- expect x once

classify :: Int -> Int
classify n                                -- expect n many
  | n > 10 = 2
  | n > 5 = 1
  | otherwise = 0

guards :: Int
guards = let x = 1 + 2 in classify x      -- expect x many

pick :: Int -> Maybe Int -> Int
pick n (Just _) | n > 5 = 1
pick n _ = n

fallthrough :: Int
fallthrough = let x = 1 + 2 in pick x (Just 0)                -- expect x many

zipped :: [Int] -> [Int] -> Int
zipped [] [] = 0
zipped (_ : _) [] = 1
zipped _ (_ : _) = 2

examined :: Int
examined = let xs = map negate [1] in zipped xs [2]           -- expect xs once

main :: IO ()
main = print [binding, irrefutable (1, 2), twins, whole, branches True, guards, fallthrough, examined]
