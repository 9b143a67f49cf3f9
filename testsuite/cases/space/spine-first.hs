-- Paper I, case study 5: the tail lets go of `ys` before the head walks it.
import System.Environment

total xs = go 0 xs
  where
    go a [] = a
    go a (y : ys) = go (a + y) ys

ignore _ = []

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (let ys = [1 .. n] in total (last ys : ignore ys))
