-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

from :: Int -> [Int]
from start = [start ..]

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (from 0 !! n)
  print (from 0 !! 3)
