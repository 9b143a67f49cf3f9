-- Prints what Leaking.hs prints, in less space.
import Data.List (foldl')
import System.Environment (getArgs)

data Tally = Tally {evens :: !Int, odds :: !Int} deriving (Show)

tally :: Tally -> Int -> Tally
tally t x
  | even x = t {evens = evens t + 1}
  | otherwise = t {odds = odds t + 1}

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (foldl' tally (Tally 0 0) [1 .. n])
