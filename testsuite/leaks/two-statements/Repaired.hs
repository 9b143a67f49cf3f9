-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  let squares limit = map (\k -> k * k) [1 .. limit]
  print (length (filter even (squares n)))
  print (length (filter odd (squares n)))
