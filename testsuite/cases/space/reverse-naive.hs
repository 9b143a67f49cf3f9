-- Paper I, case study 4.
import System.Environment

backwards [] = []
backwards (y : ys) = backwards ys ++ [y]

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (last (backwards [1 .. n]))
