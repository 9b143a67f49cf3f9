-- Paper I, case study 1: each tail is a new cell.
import System.Environment

forever x = x : forever x

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (let xs = forever n in xs !! n + head xs)
