-- Paper I, case study 5: the tail holds `ys` while the head walks it.
import System.Environment

total xs = go 0 xs
  where
    go a [] = a
    go a (y : ys) = let b = a + y in b `seq` go b ys

ignore _ = []

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (let ys = [1 .. n] in total (last ys : ignore ys))
