-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  let (front, back) = splitAt n [1 .. 2 * n]
  print (last front + last back)
