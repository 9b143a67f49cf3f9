-- Prints what Leaking.hs prints, in less space.
import Data.Array
import Data.List (foldl')
import System.Environment (getArgs)

add :: Array Int Int -> Int -> Array Int Int
add totals x = total `seq` totals // [(slot, total)]
  where
    slot = x `mod` 10
    total = totals ! slot + x

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (foldl' add (listArray (0, 9) (repeat 0)) [1 .. n])
