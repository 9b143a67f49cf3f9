-- `modifyIORef` stores a thunk.
import Control.Monad (forM_)
import Data.IORef
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  total <- newIORef 0
  forM_ [1 .. n] $ \k ->
    modifyIORef total (+ k) -- leak/accumulator
  readIORef total >>= print
