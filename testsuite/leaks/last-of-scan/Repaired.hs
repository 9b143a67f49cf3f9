-- Prints what Leaking.hs prints, in less space.
import Data.List (scanl')
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (last (scanl' (+) 0 [1 .. n]))
