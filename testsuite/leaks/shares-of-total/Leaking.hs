-- The first result needs the whole list, whose rest `map` holds.
import Data.List (foldl')
import System.Environment (getArgs)

shares :: [Int] -> [Int]
shares xs = map (\x -> 100 * x `div` total) xs -- leak/retained
  where
    total = foldl' (+) 0 xs

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  mapM_ print (shares [1 .. n])
