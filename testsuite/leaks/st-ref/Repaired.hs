-- Prints what Leaking.hs prints, in less space.
import Control.Monad.ST
import Data.STRef
import System.Environment (getArgs)

checksum :: [Int] -> Int
checksum xs = runST $ do
  cell <- newSTRef 7
  let mix x = do
        old <- readSTRef cell
        writeSTRef cell $! ((old * 31 + x) `mod` 251)
  mapM_ mix xs
  readSTRef cell

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (checksum [1 .. n])
