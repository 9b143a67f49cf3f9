-- Indexing skips the elements that the last one needs.
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (iterate (\x -> (x * 3 + 1) `mod` 101) (1 :: Int) !! n) -- leak/accumulator
