-- Paper I, case study 5: a chain of thunks, and then a frame for each.
import System.Environment

total xs = go 0 xs
  where
    go a [] = a
    go a (y : ys) = go (a + y) ys

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (total [1 .. n])
