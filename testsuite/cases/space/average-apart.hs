-- Paper I, case study 6: the count holds the list while the sum walks it.
import System.Environment

average xs = walk (+) 0 xs `div` walk (\c _ -> c + 1) 0 xs

walk f a [] = a
walk f a (y : ys) = let b = f a y in b `seq` walk f b ys

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (average [1 .. n])
