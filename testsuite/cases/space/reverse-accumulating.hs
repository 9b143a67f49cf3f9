-- Paper I, case study 4.
import System.Environment

backwards xs = go [] xs
  where
    go done [] = done
    go done (y : ys) = go (y : done) ys

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (last (backwards [1 .. n]))
