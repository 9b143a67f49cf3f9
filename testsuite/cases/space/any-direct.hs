-- Paper I, case study 2: no list stands between the test and the disjunction.
import System.Environment

exists p [] = False
exists p (y : ys) = p y || exists p ys

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (exists (> n) [1 .. n])
