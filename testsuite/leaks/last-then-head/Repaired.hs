-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

ends :: Int -> Int
ends n = let xs = [1 .. n] in head xs + last xs

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (ends n)
