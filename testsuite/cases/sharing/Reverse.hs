-- Naive reverse, which appends once for each element.
import System.Environment (getArgs)

append :: [a] -> [a] -> [a]
append [] ys = ys
append (x : xs) ys = x : append xs ys

naive :: [a] -> [a]
naive [] = []
naive (x : xs) = append (naive xs) [x]

main :: IO ()
main = do
  [n] <- getArgs
  let xs = [1 .. read n] :: [Int]
  print (sum (append xs xs))
  print (last (naive xs))
