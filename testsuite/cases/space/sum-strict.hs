-- Paper I, case study 5: the accumulator is always a number.
import System.Environment

total xs = go 0 xs
  where
    go a [] = a
    go a (y : ys) = let b = a + y in b `seq` go b ys

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (total [1 .. n])
