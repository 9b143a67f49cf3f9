-- Prints what Leaking.hs prints, in less space.
import Data.List (foldl')
import qualified Data.Map.Strict as Map
import System.Environment (getArgs)

histogram :: [Int] -> Map.Map Int Int
histogram = foldl' (\counts x -> Map.insertWith (+) (x `mod` 5) 1 counts) Map.empty

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (histogram [1 .. n])
