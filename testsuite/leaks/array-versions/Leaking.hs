-- Each new element holds the whole array before it.
import Data.Array
import Data.List (foldl')
import System.Environment (getArgs)

add :: Array Int Int -> Int -> Array Int Int
add totals x = totals // [(slot, totals ! slot + x)] -- leak/accumulator
  where
    slot = x `mod` 10

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (foldl' add (listArray (0, 9) (repeat 0)) [1 .. n])
