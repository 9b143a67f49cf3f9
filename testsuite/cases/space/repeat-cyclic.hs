-- Paper I, case study 1: one cell is its own tail.
import System.Environment

forever x = let xs = x : xs in xs

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (let xs = forever n in xs !! n + head xs)
