-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (length (filter even [1 .. n]))
  print (length (filter odd [1 .. n]))
