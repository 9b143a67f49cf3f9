-- The back of a split is used before the front.
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  let (front, back) = splitAt n [1 .. 2 * n] -- leak/retained
  print (last back + last front)
