-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

triangle :: Int -> Int
triangle k = k * (k + 1) `div` 2

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  mapM_ (print . triangle) [n, 10]
