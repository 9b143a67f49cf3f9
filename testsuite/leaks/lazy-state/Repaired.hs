-- Prints what Leaking.hs prints, in less space.
import Control.Monad.State.Strict
import System.Environment (getArgs)

count :: [Int] -> State Int ()
count = mapM_ (\_ -> modify' (+ 1))

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (execState (count [1 .. n]) 0)
