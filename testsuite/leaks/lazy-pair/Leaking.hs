-- A strict fold evaluates the pair, and not what is in it.
import Data.List (foldl')
import System.Environment (getArgs)

step :: (Int, Int) -> Int -> (Int, Int)
step (total, count) x = (total + x, count + 1) -- leak/accumulator

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (foldl' step (0, 0) [1 .. n])
