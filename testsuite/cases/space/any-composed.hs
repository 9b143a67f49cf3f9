-- Paper I, case study 2: the list in the middle is consumed as it is made.
import System.Environment

exists p = foldr (||) False . map p

main = do
  [size] <- getArgs
  let n = read size :: Int
  print (exists (> n) [1 .. n])
