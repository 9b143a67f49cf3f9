-- Two passes over one list.
import Data.List (foldl')
import System.Environment (getArgs)

mean :: [Int] -> Int
mean xs = foldl' (+) 0 xs `div` length xs -- leak/retained

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (mean [1 .. n])
