-- Prints what Leaking.hs prints, in less space.
import Control.Monad (forM_)
import Data.Array.IO
import System.Environment (getArgs)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  slots <- newArray (0, 3) 0 :: IO (IOUArray Int Int)
  forM_ [1 .. n] $ \k -> do
    old <- readArray slots (k `mod` 4)
    writeArray slots (k `mod` 4) (old + k)
  getElems slots >>= print
