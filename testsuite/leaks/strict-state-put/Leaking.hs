-- The strict state monad is not strict in the state.
import Control.Monad.State.Strict
import System.Environment (getArgs)

countDown :: Int -> StateT Int IO ()
countDown 0 = pure ()
countDown k = do
  total <- get
  put (total + k) -- leak/accumulator
  countDown (k - 1)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  execStateT (countDown n) 0 >>= print
