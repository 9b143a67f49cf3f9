-- A loop that looks at its counter and not at its total.
import System.Environment (getArgs)

triangle :: Int -> Int -> Int
triangle total 0 = total
triangle total k = triangle (total + k) (k - 1) -- leak/accumulator

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (triangle 0 n)
