-- The inner list of a product is kept for the next round.
import System.Environment (getArgs)

pairs :: Int -> Int
pairs n = length [() | row <- [1, 2, 3], column <- columns, column > row]
  where
    columns = [1 .. n] -- leak/retained

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (pairs n)
