-- One half of a partition piles up while the other is used.
import Data.List (partition)
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  let (evens, odds) = partition even [1 .. n] -- leak/retained
  print (length evens)
  print (length odds)
