-- The first cell is needed after the last.
import System.Environment (getArgs)

ends :: Int -> Int
ends n = let xs = [1 .. n] in last xs + head xs -- leak/retained

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (ends n)
