-- Paper I, case study 6: one walk gives both.
import System.Environment

average xs = go 0 0 xs
  where
    go s c [] = s `div` c
    go s c (y : ys) = s `seq` c `seq` go (s + y) (c + 1) ys

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (average [1 .. n])
