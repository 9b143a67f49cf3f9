-- Prints what Leaking.hs prints, in less space.
import Data.List (foldl')
import System.Environment (getArgs)

shares :: Int -> [Int] -> [Int]
shares total = map (\x -> 100 * x `div` total)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  mapM_ print (shares (foldl' (+) 0 [1 .. n]) [1 .. n])
