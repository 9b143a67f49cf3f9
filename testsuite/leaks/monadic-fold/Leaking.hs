-- `return` does not evaluate.
import Control.Monad (foldM)
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  total <- foldM (\acc k -> return (acc + k * k)) 0 [1 .. n] -- leak/accumulator
  print total
