-- A later statement holds what an earlier one walks.
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  let squares = map (\k -> k * k) [1 .. n] -- leak/retained
  print (length (filter even squares))
  print (length (filter odd squares))
