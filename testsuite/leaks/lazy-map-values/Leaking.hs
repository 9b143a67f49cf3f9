-- A lazy map collects a chain under each key.
import Data.List (foldl')
import qualified Data.Map as Map
import System.Environment (getArgs)

histogram :: [Int] -> Map.Map Int Int
histogram = foldl' (\counts x -> Map.insertWith (+) (x `mod` 5) 1 counts) Map.empty -- leak/accumulator

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (histogram [1 .. n])
