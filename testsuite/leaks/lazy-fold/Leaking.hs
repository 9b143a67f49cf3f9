-- A left fold that never evaluates its sum.
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (foldl (+) 0 [1 .. n]) -- leak/accumulator
