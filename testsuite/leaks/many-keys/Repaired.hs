-- Prints what Leaking.hs prints, in less space.
import Data.List (foldl')
import qualified Data.Map.Strict as Map
import System.Environment (getArgs)

add :: Map.Map Int Int -> Int -> Map.Map Int Int
add totals x = Map.adjust (+ x) (x `mod` 50) totals

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (foldl' add (Map.fromList [(key, 0) | key <- [0 .. 49]]) [1 .. n])
