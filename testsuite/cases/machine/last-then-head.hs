-- `head` holds the front of the list while `last` walks it.
import System.Environment

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (let xs = [1 .. n] in last xs + head xs)
