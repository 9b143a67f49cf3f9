-- Prints what Leaking.hs prints, in less space.
import Data.List (foldl')
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (foldl' (+) 0 [1 .. n])
