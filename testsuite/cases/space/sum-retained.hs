-- The sum in constant stack, of a list that is still needed afterwards.
import System.Environment

total xs = go 0 xs
  where
    go a [] = a
    go a (y : ys) = let b = a + y in b `seq` go b ys

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (let xs = [1 .. n] in total xs + length xs - n)
