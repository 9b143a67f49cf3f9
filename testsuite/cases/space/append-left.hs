-- Paper I, case study 3: the inner append is demanded at once, so only frames pile up.
import System.Environment

nest :: Int -> [Int] -> [Int] -> [Int]
nest 0 ys zs = []
nest k ys zs = let xs = nest (k - 1) ys zs in (xs ++ ys) ++ zs

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (nest n [] [])
