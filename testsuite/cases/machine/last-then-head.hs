-- `head` holds the front of the list while `last` walks it. That keeps every cell alive on a
-- plain machine, but only one if the tails, which are demanded once, are not updated.
import System.Environment

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (let xs = [1 .. n] in last xs + head xs)
