-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

pairs :: Int -> Int
pairs n = length [() | row <- [1, 2, 3], column <- [1 .. n], column > row]

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (pairs n)
