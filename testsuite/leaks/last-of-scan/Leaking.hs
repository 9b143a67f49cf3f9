-- The running sums are only looked at in the end.
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (last (scanl (+) 0 [1 .. n])) -- leak/accumulator
