-- An endless constant is needed again later.
import System.Environment (getArgs)

naturals :: [Int]
naturals = [0 ..] -- leak/constant

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (naturals !! n)
  print (naturals !! 3)
