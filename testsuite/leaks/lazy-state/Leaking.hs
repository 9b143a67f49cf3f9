-- A counter in the lazy state monad.
import Control.Monad.State
import System.Environment (getArgs)

count :: [Int] -> State Int ()
count = mapM_ (\_ -> modify (+ 1)) -- leak/accumulator

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (execState (count [1 .. n]) 0)
