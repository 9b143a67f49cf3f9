-- Paper I, case study 5: a frame for each element.
import System.Environment

total [] = 0
total (y : ys) = y + total ys

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (total [1 .. n])
